// An Excel workbook. Each sheet that has tasks is read as if it had been saved as CSV.
import readWorkbook from 'read-excel-file/node';
import { HttpError } from '../runtime/errors.ts';
import { counted, quoted } from '../text/strings.ts';
import { columnIndexes, isChosenHeading, isSheetHeading } from './csv/columns.ts';
import { readSheet } from './csv/read.ts';
import { headingAmong, type Row, type Table, tableOf } from './csv/table.ts';
import { badFile } from './import/errors.ts';
import type { ImportContext, ImportedTodo } from './import/imported-todo.ts';
import type { ZipMember } from './zip/archive.ts';

/** A date has no zone, and comes as if it were in UTC. A time alone is on a day before 1900. */
function cellOf(value: unknown): string {
  if (!(value instanceof Date))
    return value === null
      ? ''
      : String(value as string)
          .replaceAll(/\r\n?/g, '\n')
          .trim();
  if (Number.isNaN(value.getTime())) return '';
  const [day = '', time = ''] = new Date(Math.round(value.getTime() / 1000) * 1000)
    .toISOString()
    .slice(0, 19)
    .split('T');
  return day < '1900-01-02' ? time : time === '00:00:00' ? day : `${day} ${time}`;
}

function tableIn(data: unknown[][], context: ImportContext): { table: Table; hasTitle: boolean } {
  const first = data.slice(0, 30).map((cells) => cells.map(cellOf));
  const tests = [
    isChosenHeading(context.columns),
    isSheetHeading,
    (columns: string[]) => columnIndexes(columns).has('title'),
  ];
  const found = tests.map((test) => headingAmong(first, test)).find((place) => place >= 0);
  const widths = first.map((cells) => cells.filter(Boolean).length);
  const at =
    found ??
    Math.max(
      0,
      widths.findIndex((width) => width > Math.max(...widths) / 2),
    );
  function* rows(): Generator<Row> {
    for (let place = at + 1; place < data.length; place += 1) {
      const cells = data[place]!.map(cellOf);
      if (cells.some(Boolean)) yield { line: place + 1, cells };
    }
  }
  return {
    table: tableOf(first[at] ?? [], rows, first.slice(0, at)),
    hasTitle: found !== undefined,
  };
}

const UNREAD = {
  comment: '<comment ',
  link: '<hyperlink ',
  'link in a formula': '>HYPERLINK(',
  'text box': '<xdr:txBody',
};

/** Unpacks each part first, because its stated size may be false, and the Excel library has no limit. */
export async function checkWorkbook(
  parts: ZipMember[],
  { warnings }: ImportContext,
): Promise<void> {
  const counts = new Map<string, number>();
  for (const { read } of parts) {
    const part = await read();
    for (const [kind, markup] of Object.entries(UNREAD))
      for (let at = -1; (at = part.indexOf(markup, at + 1)) >= 0;)
        counts.set(kind, (counts.get(kind) ?? 0) + 1);
  }
  for (const [kind, count] of counts)
    warnings.push({
      line: 1,
      message: `Only the cells’ values are read. Left out: ${kind} (${count}).`,
    });
}

export async function* readXlsx(
  bytes: Buffer,
  context: ImportContext,
): AsyncGenerator<ImportedTodo> {
  const all = await readWorkbook(Buffer.from(bytes)).catch((error: unknown) => {
    throw error instanceof HttpError
      ? error
      : badFile('This workbook is damaged. Open it, and save it again or as CSV.');
  });
  const sheets = all
    .filter(({ data }) => data.length > 0)
    .map(({ sheet, data }) => ({ name: sheet, size: data.length, ...tableIn(data, context) }));
  if (sheets.length === 0) throw badFile('The workbook is empty.');
  // If no sheet has a column of titles, the user is asked about the first.
  const wanted = sheets.some(({ hasTitle }) => hasTitle)
    ? sheets.filter(({ hasTitle }) => hasTitle)
    : sheets.slice(0, 1);
  for (const { name, size } of sheets.filter((sheet) => !wanted.includes(sheet)))
    context.warnings.push({
      line: 1,
      message: `Left out: ${counted(size, 'row')} of the sheet ${quoted(name)}, which has no column of titles.`,
    });
  for (const { name, table } of wanted) {
    const file = (context.found.files = (context.found.files ?? 0) + 1);
    const own = { ...context, mayLackColumns: context.mayLackColumns ?? wanted.length > 1 };
    for await (const todo of readSheet(table, own))
      yield Object.assign(todo, {
        file,
        list:
          todo.list ||
          (sheets.length > 1 && !/^(sheet|tabelle|feuil(le)?|hoja) ?\d*$/i.test(name) ? name : ''),
      });
  }
}
