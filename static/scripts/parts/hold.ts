// What is under the hand does not move. While a pointer is at work in a list, the list is held.
import { $$, on } from '../dom.ts';

const REST_MS = 3000;

let held: HTMLElement | null = null;
let timer: number | undefined;
const listeners: (() => void)[] = [];

export function isHeld(): boolean {
  return held !== null;
}

export function onRelease(listener: () => void): void {
  listeners.push(listener);
}

function hold(list: HTMLElement | null): void {
  clearTimeout(timer);
  if (list) timer = setTimeout(hold, REST_MS, null);
  if (list === held) return;
  held?.removeAttribute('data-still');
  // A gap that has closed does not open again.
  for (const row of $$('.row[data-gone], [data-closed]'))
    row.toggleAttribute('data-closed', 'gone' in row.dataset);
  list?.setAttribute('data-still', '');
  held = list;
  if (!list) for (const listener of listeners) listener();
}

for (const name of ['pointerdown', 'pointermove'] as const) {
  on(name, (_event, target) => hold(target.closest?.('[data-rows]') ?? null));
}

// A finger leaves after every tap, and gives no events while it scrolls.
on('pointerout', ({ pointerType, relatedTarget }) => {
  if (pointerType === 'mouse' && !relatedTarget) hold(null);
});
on('scroll', () => hold(held));
