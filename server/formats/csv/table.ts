import { Readable } from 'node:stream';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import { fold } from '../../text/fold.ts';
import { badFile } from '../entries/entry.ts';

export interface Table {
  text: string;
  delimiter: string;
  /** As written, and as `columnKey` gives them. */
  headings: string[];
  columns: string[];
  /** How many records stand before the first row. */
  preamble: number;
}

export interface Row {
  line: number;
  cells: string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** For a table of one column. */
export const NO_DELIMITER = '\u001f';

function columnKey(heading: string): string {
  return fold(heading).replaceAll(/[^\p{L}\p{N}]/gu, '');
}

function options(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
  };
}

function firstRecords(text: string, delimiter: string): string[][] {
  return parseAtOnce(text.slice(0, 100_000), {
    ...options(delimiter),
    to: 30,
    skip_records_with_error: true,
  });
}

/** The table whose heading row `isHeading` knows, under any title or `sep=` line. */
export function findTable(
  text: string,
  isHeading: (columns: string[], above: string[][], below: string[][]) => boolean,
  delimiters = DELIMITERS,
): Table | undefined {
  for (const delimiter of delimiters) {
    const records = firstRecords(text, delimiter);
    const at = records.findIndex((cells, at) =>
      isHeading(cells.map(columnKey), records.slice(0, at), records.slice(at + 1)),
    );
    const headings = records[at]?.map((heading) => heading.trim());
    if (headings)
      return { text, delimiter, headings, columns: headings.map(columnKey), preamble: at + 1 };
  }
  return undefined;
}

/** Rows of equally many cells, which no one would write as sentences. */
export function looksTabular(text: string): boolean {
  return DELIMITERS.some((delimiter) => {
    const records = firstRecords(text, delimiter).filter((cells) => cells.join('') !== '');
    const width = records[0]?.length ?? 0;
    const isEven =
      records.length > 1 && records.every((cells) => cells.length === width && cells[0]);
    return isEven && width > 1 && !text.slice(0, 2000).includes(`${delimiter} `);
  });
}

function* inPieces(text: string): Generator<Buffer> {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += 32_768) {
    yield bytes.subarray(at, at + 32_768);
  }
}

/** The rows that hold something, without the spaces around their cells. */
export async function* rowsOf({ text, delimiter, preamble, columns }: Table): AsyncGenerator<Row> {
  let [next, count] = [1, 0];
  try {
    for await (const record of Readable.from(inPieces(text)).pipe(
      parse(options(delimiter)),
    ) as AsyncIterable<string[]>) {
      const [line, whole] = [next, record.join('')];
      next += whole.split('\n').length;
      const isHeading =
        record.length > 1 && record.every((cell, at) => columnKey(cell) === columns[at]);
      if (++count > preamble && /\S/.test(whole) && !isHeading)
        yield { line, cells: record.map((cell) => cell.trim()) };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw badFile(
      'This CSV file is cut off, or has a quotation mark that is never closed. Export or save it again.',
    );
  }
}

/** A row's cell by its column's key. */
export function cellsOf({ columns }: Table, { cells }: Row): (column: string) => string {
  return (column) => cells[columns.indexOf(column)] ?? '';
}

/** A spreadsheet may have saved 1 as 1.0, or in other digits. Not a number for an empty cell. */
export function numberIn(cell: string): number {
  return cell ? Number(fold(cell).replace(',', '.').replace('−', '-')) : NaN;
}
