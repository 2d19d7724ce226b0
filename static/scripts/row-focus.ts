// When a row goes or moves away, the focus stays at its place in the list.
import { $, $$, focusInPlace, on } from './dom.ts';
import { blockOf } from './order/outline.ts';

/** A title that holds links has its own beside it. */
export const ROW_LINK = 'a.row-title, .row-link';

let pressed: Element | null = null;

on('submit', ({ submitter }) => (pressed = submitter));

/** The rows after a place, and then those before it, the nearest first. */
export function rowsRound(rows: HTMLElement[], at: number): HTMLElement[] {
  return [...rows.slice(at + 1), ...rows.slice(0, at).reverse()];
}

/** None is under it. */
export function neighboursOf(row: HTMLElement): HTMLElement[] {
  const under = new Set(blockOf(row).slice(1));
  const rows = $$('.row').filter((other) => !under.has(other));
  return rowsRound(rows, rows.indexOf(row));
}

/** Only those who pressed a button themselves are put on the next one. */
export function passFocus(from: HTMLElement, rows: HTMLElement[]): void {
  const row = rows.find((row) => row.isConnected && !row.matches('[data-gone], [data-tucked]'));
  const wanted = from === pressed ? `${ROW_LINK}, button` : ROW_LINK;
  focusInPlace($(wanted, row ?? null) ?? $('main'));
}
