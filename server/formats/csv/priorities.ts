// Which end of a column's numbers is the highest priority. No file says so itself.
import type { ImportContext } from '../import/imported-todo.ts';
import type { App } from './apps.ts';
import { rankOf } from './cell-words.ts';
import type { ColumnLayout } from './columns.ts';
import { numberIn, type Row } from './table.ts';

export class PriorityScale {
  readonly #layout: ColumnLayout;
  readonly #ranks: App['ranks'];
  #largest = 3;
  /** A column that also has words such as "low" was typed, and people count from the top. */
  #hasWords = false;
  #firstNumbered: Row | undefined;

  constructor(layout: ColumnLayout, app: App | undefined) {
    this.#layout = layout;
    this.#ranks = layout.isPriorityReversed ? undefined : app?.ranks;
  }

  see(row: Row): void {
    const cell = row.cells[this.#layout.places.get('priority') ?? -1] ?? '';
    const number = numberIn(cell);
    this.#hasWords ||= Number.isNaN(number) && (rankOf(cell) ?? 4) < 4;
    if (!Number.isInteger(number) || number < 1) return;
    this.#largest = Math.max(this.#largest, number);
    this.#firstNumbered ??= row;
  }

  /** Gives a priority from 1 to 3, or 4 for none. */
  rankOf(text: string): number | undefined {
    const number = numberIn(text);
    if (this.#ranks && Number.isInteger(number)) return this.#ranks[number];
    if (!this.#layout.isPriorityReversed || !Number.isInteger(number) || number < 1)
      return rankOf(text);
    return 3 - Math.floor(((number - 1) * 3) / this.#largest);
  }

  warn({ warnings, columns = [] }: ImportContext): void {
    const isChosen = columns.some(([, field]) => field.startsWith('priority'));
    if (!this.#firstNumbered || isChosen) return;
    const top = Object.entries(this.#ranks ?? {}).find(([, rank]) => rank === 1)?.[0];
    if (top ? top === '1' : this.#hasWords) return;
    warnings.push({
      line: this.#firstNumbered.line,
      message: top
        ? `In this app the highest priority is ${top}, which becomes priority 1 here.`
        : 'Priority 1 is taken as the highest. If it is the lowest in this file, choose the reversed priority for its column.',
    });
  }
}
