import { columnIndexes } from '../csv/columns.ts';
import { readSheet } from '../csv/read.ts';
import { type Row, tableOf } from '../csv/table.ts';
import type { ImportContext, ImportedTodo } from '../import/imported-todo.ts';

/** The row of dashes under a table's headings. */
export const RULE = /^ {0,3}\|?( *:?-+:? *\|){1,200}( *:?-+:?)?[ \t]*$/m;

export function rowOf(line: number, text: string): Row {
  const cells = text
    .trim()
    .replace(/^\|/, '')
    .replace(/(?<!\\)\|$/, '')
    .split(/(?<!\\)\|/);
  return {
    line,
    cells: cells.map((cell) =>
      cell
        .trim()
        .replaceAll('\\|', '|')
        .replaceAll(/<br ?\/?>/g, '\n'),
    ),
  };
}

/** A table is a sheet. Where no heading says which column has the titles, the first does. */
export async function* readTable(
  [head, ...rows]: Row[],
  place: Pick<ImportedTodo, 'list' | 'section'>,
  context: ImportContext,
): AsyncGenerator<ImportedTodo> {
  const filled = rows.filter(({ cells }) => cells.some(Boolean));
  const table = tableOf(head!.cells, () => filled);
  const hasTitle =
    columnIndexes(table.columns).has('title') ||
    context.columns?.some(
      ([heading, field]) => field === 'title' && table.headings.includes(heading),
    );
  const columns: [string, string][] = [
    ...(hasTitle ? [] : [[table.headings[0]!, 'title'] as [string, string]]),
    ...(context.columns ?? []),
  ];
  for await (const todo of readSheet(table, { ...context, columns, mayLackColumns: true }))
    yield Object.assign(todo, {
      list: todo.list || place.list,
      section: todo.section || place.section,
    });
}
