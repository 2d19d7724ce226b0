// Anyone's sheet, whatever file it came in.
import { counted, firstCharacters, quoted } from '../../text/strings.ts';
import type { Entry, Source } from '../entries/entry.ts';
import { tooManyEntries } from '../entries/refusals.ts';
import { type App, appWith } from './apps.ts';
import { type Field, type Layout, layoutOf, placesOf } from './columns.ts';
import { DateOrders } from './date-orders.ts';
import { readRow } from './row.ts';
import { type Row, type Table, tooManyCells } from './table.ts';
import { isRowOfTotals } from './totals.ts';

function guessAt({ columns }: Table, app: App | undefined): Layout {
  const places = placesOf(columns);
  for (const [field, column] of Object.entries(app?.places ?? {}) as [Field, string][]) {
    places.delete(field);
    if (columns.includes(column)) places.set(field, columns.indexOf(column));
  }
  const ignored = new Set([...columns.keys()].filter((at) => app?.bookkeeping?.test(columns[at]!)));
  return { places, ignored, moreLabels: [] };
}

/** The first value in each column. */
async function examplesIn(table: Table): Promise<string[]> {
  const examples = table.headings.map(() => '');
  let count = 0;
  for await (const { cells } of table.rows()) {
    for (const at of examples.keys())
      examples[at] ||= firstCharacters(cells[at]?.slice(0, 200) ?? '', 60);
    if (++count > 50) break;
  }
  return examples;
}

/** A title above the headings says nothing of the todos. Rows of cells may. */
function warnOfPreamble({ above }: Table, { warnings }: Source): void {
  const rows = above
    .map((cells) => cells.filter((cell) => /\S/.test(cell)))
    .filter(([first]) => first && !/^(#|\/\/|sep=)/i.test(first));
  if (rows.length <= 2 && rows.every((cells) => cells.length < 2)) return;
  warnings.push({
    line: 1,
    message: `Left out: ${counted(rows.length, 'row')} above the headings, such as ${quoted(rows.at(-1)!.join(' '))}.`,
  });
}

/** It is read twice, as the order of day and month may show only in its last row. */
export async function* readSheet(table: Table, source: Source): AsyncGenerator<Entry> {
  const [app, examples] = [appWith(table.columns), await examplesIn(table)];
  const layout = layoutOf(table, guessAt(table, app), source, examples);
  warnOfPreamble(table, source);
  const orders = new DateOrders(layout.places);
  let [count, narrowest] = [0, Infinity];
  let last: Row | undefined;
  for await (const row of table.rows()) {
    if (++count > source.mostEntries) throw tooManyEntries();
    orders.see(row);
    narrowest = Math.min(narrowest, row.cells.length);
    last = row;
  }
  const totalsLine = last && count > 1 && (await isRowOfTotals(table, layout, last)) && last.line;
  const sheet = {
    ...layout,
    table,
    app,
    orders: orders.settle(source.dateOrder),
    zone: source.moment.zone,
  };
  for await (const row of table.rows()) {
    if (row.line === totalsLine) {
      yield {
        line: row.line,
        title: row.cells.filter(Boolean).join(' '),
        skipped: 'a row of totals',
      };
      continue;
    }
    // Some programs end every row with a separator.
    const surplus = row.cells.slice(table.headings.length);
    if (surplus.length > 0 && (surplus.some(Boolean) || row.cells.length > narrowest))
      source.warnings.push(tooManyCells(row, table));
    yield readRow(row, sheet);
  }
}
