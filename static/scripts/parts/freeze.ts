// While a pointer is in a list, the list is frozen, so that no row moves just before it is pressed.
import { $$, on } from '../dom.ts';

const REST_MS = 3000;

let frozen: HTMLElement | null = null;
let timer: number | undefined;
const listeners: (() => void)[] = [];

export function isFrozen(): boolean {
  return frozen !== null;
}

export function onUnfreeze(listener: () => void): void {
  listeners.push(listener);
}

function freeze(list: HTMLElement | null): void {
  clearTimeout(timer);
  if (list) timer = setTimeout(freeze, REST_MS, null);
  if (list === frozen) return;
  frozen?.removeAttribute('data-still');
  // A gap that has closed does not open again.
  for (const row of $$('.row[data-gone], [data-closed]'))
    row.toggleAttribute('data-closed', 'gone' in row.dataset);
  list?.setAttribute('data-still', '');
  frozen = list;
  if (!list) for (const listener of listeners) listener();
}

for (const name of ['pointerdown', 'pointermove'] as const) {
  on(name, (_event, target) => freeze(target.closest?.('[data-rows]') ?? null));
}

// A finger leaves after every tap, and gives no events while it scrolls.
on('pointerout', ({ pointerType, relatedTarget }) => {
  if (pointerType === 'mouse' && !relatedTarget) freeze(null);
});
on('scroll', () => freeze(frozen));
