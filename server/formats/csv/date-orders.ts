import { invalid } from '../../runtime/errors.ts';
import type { DateOrder, ImportContext } from '../import/imported-todo.ts';
import { isDotted, orderShownBy } from '../import/parse-date.ts';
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
    for (const { field, at, shown } of this.#columns) {
      for (const date of row.cells[at]?.split('→', 2) ?? []) {
        const order = date
          ? orderShownBy(date.trim(), field === 'due' || field === 'start')
          : undefined;
        const kind = order === 'either' && isDotted(date) ? 'dotted' : order;
        if (!shown.has(kind)) shown.set(kind, row);
      }
    }
  }

  settle({ dateOrder: given, warnings, found }: ImportContext): Map<Field, DateOrder | undefined> {
    const only = (has: (order: string) => boolean): DateOrder | undefined =>
      has('dmy') === has('mdy') ? undefined : has('dmy') ? 'dmy' : 'mdy';
    const overall = only((order) => this.#columns.some(({ shown }) => shown.has(order)));
    let isWarned = false;
    return new Map(
      this.#columns.map(({ field, at, shown }) => {
        const isMixed = shown.has('dmy') && shown.has('mdy');
        const own = only((each) => shown.has(each));
        const order = own ?? given ?? (isMixed ? undefined : overall);
        const unsure = shown.get('either') ?? shown.get('dotted');
        if (unsure && !own && (given ?? !order)) found.hasUnclearDates = true;
        if (order || !unsure) return [field, order];
        if (shown.has('either') || isMixed)
          throw invalid({
            dateOrder: `The date ${unsure.cells[at]} on line ${unsure.line} could be day first or month first. Set dateOrder to dmy or mdy.`,
          });
        const message = `Dates with dots, such as ${unsure.cells[at]}, are read with the day first.`;
        if (!isWarned) warnings.push({ line: unsure.line, message });
        isWarned = true;
        return [field, 'dmy'];
      }),
    );
  }
}
