// A row's menu and a section's. The page holds one copy of each, so it opens with no network. It stands
// outside the list, so no answer that replaces its row takes it away. A control's `data-opens` names
// the menu, and is empty for a todo's.
import { $, $$, byId, elementFrom, focused, focusInPlace, on, SLOT } from './dom.ts';
import { htmx } from './htmx.ts';
import { openEditor } from './open-editor.ts';
import { nameOf } from './order/outline.ts';
import { whyNotMovable, positionAfter } from './order/positions.ts';

const GAP = 4;

let opened: { menu: HTMLElement; slot: HTMLElement; opener: HTMLElement } | undefined;
let closed: { opener: HTMLElement; at: number } | undefined;

export const isMenuOpen = (): boolean => opened !== undefined;

/** The row, heading or todo that a control is for. */
export function slotOf(control: Element | null): HTMLElement | null {
  if (!opened?.menu.contains(control)) return control?.closest(SLOT) ?? null;
  return byId(opened.slot.id) ?? opened.slot;
}

/** An address in the copy has 0 for the id. So has a row that the server has yet to give one. */
export function aimedAt(slot: HTMLElement | null, address: string): string {
  const id = /^(?:todo|heading)-(\d+)$/.exec(slot?.id ?? '')?.[1] ?? 0;
  return address.replace(/\/(todos|sections)\/0\b/, `/$1/${id}`);
}

export function closeMenu(): void {
  if (!opened) return;
  const { menu, opener } = opened;
  const hasFocus = menu.contains(focused()) || (menu.popover && focused() === document.body);
  opened = undefined;
  opener.removeAttribute('aria-expanded');
  if (hasFocus) focusInPlace(opener);
  menu.remove();
}

/** Under its button, or else beside it: never where a second click would press something. */
function place(menu: HTMLElement, opener: HTMLElement): void {
  const { left, right, bottom } = opener.getBoundingClientRect();
  const lowest = innerHeight - menu.offsetHeight - GAP;
  const x = (bottom > lowest ? left : right) - menu.offsetWidth;
  menu.style.setProperty(
    '--at',
    `${Math.max(GAP, Math.min(bottom, lowest))}px auto auto ${Math.max(GAP, x)}px`,
  );
}

/** Puts the copy on the page, out of sight, with what applies to this row. */
function prepare(opener: HTMLElement): HTMLElement | undefined {
  const [slot, html] = [
    slotOf(opener),
    $(`[data-menu=${opener.dataset.opens || 'todo'}]`)?.dataset.html,
  ];
  closeMenu();
  if (!slot || !html) return undefined;
  const menu = elementFrom(`<div class="menu-list" role="dialog" hidden>${html}</div>`);
  for (const part of $$('[data-unless]', menu))
    if (slot.matches(part.dataset.unless!)) part.remove();
  $(`[data-list="${slot.dataset.list}"]`, menu)?.remove();
  for (const group of $$('.menu-group:not(:has(button))', menu)) group.parentElement?.remove();
  for (const part of $$('[hx-get]', menu))
    part.setAttribute('hx-get', aimedAt(slot, part.getAttribute('hx-get')!));
  for (const button of $$<HTMLButtonElement>('[name*="position?move="]', menu)) {
    const step = button.name.split('=')[1] ?? '';
    button.disabled = Boolean(whyNotMovable(slot, step, positionAfter(slot, 'move', step)));
  }
  menu.ariaLabel = `Menu of ${(menu.dataset.of = nameOf(slot))}`;
  opened = { menu, slot, opener };
  return document.body.appendChild(menu);
}

function show(menu: HTMLElement, opener: HTMLElement): void {
  Object.assign(menu, { hidden: false, popover: 'auto' });
  opener.ariaExpanded = 'true';
  menu.addEventListener('beforetoggle', ({ newState }) => {
    if (newState !== 'closed' || opened?.menu !== menu) return;
    closed = { opener, at: performance.now() };
    setTimeout(() => opened?.menu === menu && closeMenu());
  });
  htmx.process(menu);
  menu.showPopover();
  place(menu, opener);
  new ResizeObserver(() => opener.isConnected && place(menu, opener)).observe(menu);
  focusInPlace($('button', menu));
}

/** Does what the control with this key does. The menu shows only if there is more to choose. */
export function choose(slot: HTMLElement | null, key: string): void {
  const opener = $('[data-opens=""]', slot);
  const menu = opener && prepare(opener);
  const control = menu && $(`[aria-keyshortcuts="${key}"]`, menu);
  if (!control) return closeMenu();
  if (!control.matches('button')) {
    show(menu, opener);
    control.focus();
  }
  control.click();
}

on('click', (event, target) => {
  const pressed = target.closest<HTMLElement>('[data-presses], [data-edits]');
  if (pressed) {
    const slot = slotOf(pressed);
    closeMenu();
    const { presses } = pressed.dataset;
    return presses ? $(presses, slot)?.click() : openEditor(slot);
  }
  const opener = target.closest<HTMLElement>('[data-opens]');
  if (!opener?.showPopover || event.ctrlKey || event.metaKey) return;
  // The press that has just closed its menu does not open it again.
  const wasOpen =
    closed?.opener === opener && event.detail > 0 && performance.now() - closed.at < 100;
  const menu = prepare(opener);
  if (!menu) return;
  event.preventDefault();
  if (wasOpen) closeMenu();
  else show(menu, opener);
});

on('keydown', (event, target) => {
  const sideways = Number(!target.matches('input'));
  const steps = { ArrowDown: 1, ArrowUp: -1, ArrowRight: sideways, ArrowLeft: -sideways };
  const by = { ...steps, Tab: event.shiftKey ? -1 : 1 }[event.key];
  if (!by || !opened?.menu.contains(target)) return;
  event.preventDefault();
  const controls = $$(':is(button, input):enabled, summary', opened.menu).filter((each) =>
    each.checkVisibility(),
  );
  controls.at((controls.indexOf(target) + by) % controls.length)?.focus();
});
