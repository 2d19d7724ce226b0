import { invalid } from '../../runtime/errors.ts';
import type { DateOrder } from '../import/imported-todo.ts';
import { orderShownBy } from '../import/parse-date.ts';
import type { Field } from './columns.ts';
import type { Row } from './table.ts';

const DATED: Field[] = [
  'due',
  'start',
  'createdAt',
  'editedAt',
  'completedAt',
  'done',
  'repeatStart',
];

/** The order of day and month in each column of dates. One that does not show it follows the others. */
export class DateOrders {
  readonly #columns: { field: Field; at: number; shown: Map<string | undefined, Row> }[];

  constructor(places: Map<Field, number>) {
    this.#columns = DATED.map((field) => ({
      field,
      at: places.get(field) ?? -1,
      shown: new Map(),
    }));
  }

  see(row: Row): void {
    for (const { at, shown } of this.#columns) {
      for (const date of row.cells[at]?.split('→', 2) ?? []) {
        const order = date ? orderShownBy(date) : undefined;
        if (!shown.has(order)) shown.set(order, row);
      }
    }
  }

  settle(given?: DateOrder): Map<Field, DateOrder | undefined> {
    const only = (has: (order: string) => boolean): DateOrder | undefined =>
      has('dmy') === has('mdy') ? undefined : has('dmy') ? 'dmy' : 'mdy';
    const overall = only((order) => this.#columns.some(({ shown }) => shown.has(order)));
    return new Map(
      this.#columns.map(({ field, at, shown }) => {
        const isMixed = shown.has('dmy') && shown.has('mdy');
        const order = only((each) => shown.has(each)) ?? given ?? (isMixed ? undefined : overall);
        const unsure = shown.get('either');
        if (order || !unsure) return [field, order];
        throw invalid({
          dateOrder: `The date ${unsure.cells[at]} on line ${unsure.line} could be day first or month first. Set dateOrder to dmy or mdy.`,
        });
      }),
    );
  }
}
