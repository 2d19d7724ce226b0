// When a row goes or moves away, the focus stays at its place in the list.
import { $, $$, on } from './dom.ts';
import { blockOf } from './order/outline.ts';

/** A title that holds links has its own beside it. */
export const ROW_LINK = 'a.row-title, .row-link';

let pressed: Element | null = null;

on('submit', ({ submitter }) => (pressed = submitter));

/** The rows after this one, and then those before it, the nearest first. None is under it. */
export function neighboursOf(row: HTMLElement): HTMLElement[] {
  const under = new Set(blockOf(row).slice(1));
  const rows = $$('.row').filter((other) => !under.has(other));
  const at = rows.indexOf(row);
  return [...rows.slice(at + 1), ...rows.slice(0, at).reverse()];
}

/** Only those who pressed a button themselves are put on the next one. */
export function passFocus(from: HTMLElement, rows: HTMLElement[]): void {
  const row = rows.find((row) => row.isConnected && !row.matches('[data-gone], [data-tucked]'));
  const wanted = from === pressed ? `${ROW_LINK}, button` : ROW_LINK;
  ($(wanted, row ?? null) ?? $('main'))?.focus({ preventScroll: true });
}
