// Finds the table in a sheet whose headings Ticklist does not know, or that has none.
import { isTimeOfDay, readWrittenDate, yearsAround } from '../import/parse-date.ts';
import { isNo, isYes } from './cell-words.ts';
import { fold } from '../../text/fold.ts';
import type { Field } from './columns.ts';

const filledIn = (cells: string[]): number => cells.filter((cell) => /\S/.test(cell)).length;

/** A bare number is no date here, though a spreadsheet's count of days looks the same. */
function isDate(cell = ''): boolean {
  const text = cell.trim();
  if (/^\d*([.,]\d+)?$/.test(text)) return false;
  return Boolean(
    readWrittenDate(text, 'UTC', 'dmy') ??
    readWrittenDate(text, 'UTC', 'mdy') ??
    yearsAround(text, '2000-01-01', 'UTC', 'dmy')[0],
  );
}

/** Whether most of the column's filled cells pass the test. */
function mostlyHolds(records: string[][], at: number, test: (cell: string) => boolean): boolean {
  const cells = records.map((record) => record[at]?.trim() ?? '').filter(Boolean);
  return cells.filter((cell) => test(cell)).length > cells.length / 2;
}

/** No sheet that a person typed has its titles further to the right. */
const MOST_TRIED = 30;

const columnsOf = (records: string[][]): number[] => [
  ...Array(Math.min(MOST_TRIED, Math.max(0, ...records.map(({ length }) => length)))).keys(),
];

/** The index of the first row that is about as wide as the table, and so is not its title. */
export function firstWideRow(records: string[][]): number {
  const widths = records.map(filledIn);
  const most = Math.max(...widths);
  return Math.max(
    0,
    widths.findIndex((width) => width > most / 2),
  );
}

/** The row of the headings, from 1. It is 0 for none, which shows in a date above other dates. */
export function guessHeadingRow(records: string[][]): number {
  const at = firstWideRow(records);
  const below = records.slice(at + 1);
  const isTask = columnsOf(records).some(
    (column) => isDate(records[at]?.[column]) && mostlyHolds(below, column, isDate),
  );
  return isTask ? 0 : at + 1;
}

/** Whether most rows have several cells, and there are too many, or too many dates, for chance commas. */
export function isClearlyTable(records: string[][]): boolean {
  const start = firstWideRow(records);
  const [first = [], ...rows] = records.slice(start).filter((cells) => filledIn(cells) > 0);
  const split = rows.filter(
    (cells) => cells.length > 1 && cells.length <= first.length && cells[0],
  );
  if (
    start > 5 ||
    filledIn(first) < 2 ||
    split.length === 0 ||
    split.length < (rows.length * 2) / 3
  )
    return false;
  return first.length > 2 || mostlyHolds(rows, 1, isDate) || mostlyHolds(rows, 0, isDate);
}

const isStatus = (cell: string): boolean =>
  !/^[\d.,]+$/.test(cell) && (isYes.test(fold(cell)) || isNo.test(fold(cell)));

/** Which column holds each field, told by its cells, for a sheet that has no headings. */
export function placesByContent(records: string[][]): Map<Field, number> {
  const tests: [Field, (cell: string) => boolean][] = [
    ['due', isDate],
    ['time', isTimeOfDay],
    ['done', isStatus],
    ['title', (cell) => /\p{L}/u.test(cell)],
  ];
  const places = new Map<Field, number>();
  for (const at of columnsOf(records)) {
    const [field] = tests.find(([, test]) => mostlyHolds(records, at, test)) ?? [];
    if (field && !places.has(field)) places.set(field, at);
  }
  return places;
}
