// The options of import and export, which are fields of a request and flags of a command.
import { z } from 'zod';
import { COLUMN_CHOICES, FIRST_ROWS } from '../../formats/csv/column-choices.ts';
import { type ExportFormat, exportFormats } from '../../formats/export-formats.ts';
import { isEncoding } from '../../formats/import/encoding-names.ts';
import { MOST_BYTES } from '../../formats/import/errors.ts';
import { DATE_ORDERS, type ImportSettings } from '../../formats/import/imported-todo.ts';
import { isObject } from '../../formats/import/record-fields.ts';
import { flag, id, oneOf, optional, rawText, readAs } from '../../http/input.ts';
import type { ImportFile } from './upload.ts';

type Pair = [heading: string, field: string];

const isChoice = (pair: unknown[]): pair is Pair =>
  COLUMN_CHOICES.some((choice) => choice === pair[1]);
const expected = `one of: ${COLUMN_CHOICES.join(', ')}`;

function pairsIn(json: string): Pair[] | undefined {
  try {
    const value: unknown = JSON.parse(json);
    const pairs = isObject(value) ? Object.entries(value) : undefined;
    return pairs?.every(isChoice) ? (pairs as Pair[]) : undefined;
  } catch {
    return undefined;
  }
}

const pair = rawText('column')
  .max(100_000, 'A column’s heading is too long.')
  .transform((text) => /^([^]*)=(\w+)$/.exec(text)?.slice(1) ?? [])
  .refine(isChoice, `A column is given as HEADING=FIELD, where the field is ${expected}.`);

const ROWS = Array.from({ length: FIRST_ROWS }, (_, at) => String(at + 1));

export const importInput = z.object({
  dryRun: optional(flag('dryRun')),
  listId: optional(id('listId')),
  dateOrder: optional(oneOf('dateOrder', DATE_ORDERS)),
  encoding: optional(
    readAs(
      'encoding',
      (label) => (isEncoding(label) ? label.toLowerCase() : undefined),
      'a label such as windows-1250',
    ),
  ),
  columns: optional(readAs('columns', pairsIn, `a JSON object from headings to ${expected}`)),
  /** The same as `columns`, one at a time, as the preview's form and the command give them. */
  column: z
    .preprocess(
      (given) => [given].flat().filter(Boolean),
      z.array(pair).max(1000, 'At most 1,000 columns can be given.'),
    )
    .default([]),
  headingRow: optional(
    readAs(
      'headingRow',
      (row) => (row === 'none' || ROWS.includes(row) ? row : undefined),
      `a row’s number from 1 to ${FIRST_ROWS}, or none`,
    ),
  ),
  sectionLabels: optional(flag('sectionLabels')),
});

/** `readUpload` has read the file, and has refused one that is too large. */
export const importBody = importInput.extend({
  file: z
    .unknown()
    .pipe(z.custom<ImportFile>())
    .meta({ type: 'string', format: 'binary', maxLength: MOST_BYTES }),
});

export type ImportInput = z.output<typeof importInput>;

export function settingsIn({
  dateOrder,
  encoding,
  columns = [],
  column,
  headingRow,
  sectionLabels,
}: ImportInput): Omit<ImportSettings, 'moment' | 'mostTodos'> {
  return {
    dateOrder,
    encoding,
    columns: [...columns, ...(column as Pair[])],
    headingRow: headingRow === undefined ? undefined : ROWS.indexOf(headingRow) + 1,
    sectionLabels,
  };
}

export const formatInput = z.object({
  format: optional(oneOf('format', [...(Object.keys(exportFormats) as ExportFormat[]), 'zip'])),
});
