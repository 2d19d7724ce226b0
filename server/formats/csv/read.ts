// Reads a table of tasks, whether it came from CSV, a workbook, Markdown or JSON.
import { counted, firstCharacters, quoted } from '../../text/strings.ts';
import { tooManyTodos } from '../import/errors.ts';
import type { ImportContext, ImportedTodo } from '../import/imported-todo.ts';
import { type App, appWith } from './apps.ts';
import { columnIndexes, type ColumnLayout, type Field, layoutOf } from './columns.ts';
import { DateOrders } from './date-orders.ts';
import { readRow } from './row.ts';
import { type Row, type Table, tooManyCells } from './table.ts';
import { isRowOfTotals } from './totals-row.ts';

function guessAt({ columns }: Table, app: App | undefined): ColumnLayout {
  const places = columnIndexes(columns);
  for (const [field, column] of Object.entries(app?.places ?? {}) as [Field, string][]) {
    places.delete(field);
    if (columns.includes(column)) places.set(field, columns.indexOf(column));
  }
  const ignored = new Set(
    [...columns.keys()].filter((at) => app?.ignoredFields?.test(columns[at]!)),
  );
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

/** Warns of rows above the headings, unless they are only a title. */
function warnOfPreamble({ above }: Table, { warnings }: ImportContext): void {
  const rows = above
    .map((cells) => cells.filter((cell) => /\S/.test(cell)))
    .filter(([first]) => first && !/^(#|\/\/|sep=)/i.test(first));
  if (rows.length <= 2 && rows.every((cells) => cells.length < 2)) return;
  warnings.push({
    line: 1,
    message: `Left out: ${counted(rows.length, 'row')} above the headings, such as ${quoted(rows.at(-1)!.join(' '))}.`,
  });
}

/** The table is read twice, as the order of day and month may show only in its last row. */
export async function* readSheet(
  table: Table,
  context: ImportContext,
): AsyncGenerator<ImportedTodo> {
  const [app, examples] = [appWith(table.columns), await examplesIn(table)];
  const layout = layoutOf(table, guessAt(table, app), context, examples);
  warnOfPreamble(table, context);
  const orders = new DateOrders(layout.places);
  let [count, narrowest] = [0, Infinity];
  let last: Row | undefined;
  for await (const row of table.rows()) {
    if (++count > context.mostTodos) throw tooManyTodos();
    orders.see(row);
    narrowest = Math.min(narrowest, row.cells.length);
    last = row;
  }
  const totalsLine = last && count > 1 && (await isRowOfTotals(table, layout, last)) && last.line;
  const sheet = {
    ...layout,
    table,
    app,
    orders: orders.settle(context.dateOrder),
    zone: context.moment.zone,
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
      context.warnings.push(tooManyCells(row, table));
    yield readRow(row, sheet);
  }
}
