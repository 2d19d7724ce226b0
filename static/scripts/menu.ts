// A row's menu and a section's. The page holds one copy of each, so it opens with no network.
import { $, $$, elementFrom, focused, on } from './dom.ts';
import { objectionTo, spotAfter } from './order/outline.ts';

const GAP = 4;

let opened: { menu: HTMLElement; opener: HTMLElement } | undefined;
let closed: { opener: HTMLElement; at: number } | undefined;

export function closeMenu(): void {
  if (!opened) return;
  const { menu, opener } = opened;
  opened = undefined;
  opener.removeAttribute('aria-expanded');
  if (menu.contains(focused()) || focused() === document.body)
    opener.focus({ preventScroll: true });
  menu.remove();
}

/** Under its button, or else beside it: never where a second click would press something. */
function place(menu: HTMLElement, opener: HTMLElement): void {
  const { left, right, bottom } = opener.getBoundingClientRect();
  const lowest = innerHeight - menu.offsetHeight - GAP;
  menu.style.left = `${Math.max(GAP, (bottom > lowest ? left : right) - menu.offsetWidth)}px`;
  menu.style.top = `${Math.max(GAP, Math.min(bottom, lowest))}px`;
}

/** The menu stands in its row, so that its buttons are that row's, in the form round the list. */
function open(opener: HTMLElement, html: string): void {
  const id = /\d+$/.exec(opener.closest('[data-slot]')?.id ?? '')?.[0] ?? '';
  const menu = elementFrom(`<div class="menu-list" popover role="group">${html}</div>`);
  for (const button of $$<HTMLButtonElement>('[name]', menu))
    button.name = button.name.replace(/\/0\b/, `/${id}`);
  const row = opener.closest<HTMLElement>('.row');
  for (const button of $$<HTMLButtonElement>('[name*="?move="]', menu)) {
    const step = button.name.split('=')[1] ?? '';
    button.disabled = Boolean(row && objectionTo(row, step, spotAfter(row, 'move', step)));
  }
  menu.ariaLabel = 'Menu';
  opener.after(menu);
  opener.ariaExpanded = 'true';
  opened = { menu, opener };
  menu.addEventListener('beforetoggle', ({ newState }) => {
    if (newState !== 'closed' || opened?.menu !== menu) return;
    closed = { opener, at: performance.now() };
    setTimeout(() => opened?.menu === menu && closeMenu());
  });
  menu.showPopover();
  place(menu, opener);
  $('button', menu)?.focus({ preventScroll: true });
}

on('click', (event, target) => {
  const pressed = target.closest<HTMLElement>('[data-presses]');
  const slot = target.closest('[data-slot]');
  if (pressed) {
    closeMenu();
    return $(pressed.dataset.presses ?? '', slot)?.click();
  }
  const opener = target.closest<HTMLElement>('[data-opens]');
  const html = opener && $(`[data-menu=${opener.dataset.opens}]`)?.dataset.html;
  if (!html || !opener.showPopover || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  // The press that has just closed its menu does not open it again.
  const wasOpen =
    closed?.opener === opener && event.detail > 0 && performance.now() - closed.at < 100;
  closeMenu();
  if (!wasOpen) open(opener, html);
});

on('keydown', (event, target) => {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!by || !opened?.menu.contains(target)) return;
  event.preventDefault();
  const buttons = $$('button:enabled', opened.menu);
  buttons.at((buttons.indexOf(target) + by) % buttons.length)?.focus();
});

on('focusin', (_event, target) => {
  if (opened && target !== opened.opener && !opened.menu.contains(target)) closeMenu();
});
