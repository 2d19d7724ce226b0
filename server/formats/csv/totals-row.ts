// A sheet may have rows that add up others. When in doubt, a row is a todo.
import { fold } from '../../text/fold.ts';
import { isTotal } from './cell-words.ts';
import type { ColumnLayout } from './columns.ts';
import { numberIn, type Row, type Table } from './table.ts';

const FIGURE = /^-?\p{Sc}?\s?\d[\d.,:'\s]*[\p{Sc}%h]?$/u;

const amountIn = (cell = ''): number => numberIn(cell.replaceAll(/[\p{Sc}\s]/gu, ''));

/** Whether each of these cells of the last row is the sum of several above it. */
async function addsUp(table: Table, last: Row, filled: number[]): Promise<boolean> {
  const columns = new Map(filled.map((at) => [at, { sum: 0, count: 0 }]));
  for await (const { line, cells } of table.rows()) {
    if (line === last.line) break;
    // The loop is over the row's own cells, so that one very wide row does not slow down all the
    // others.
    for (const [at, cell] of cells.entries()) {
      const column = columns.get(at);
      const amount = column && amountIn(cell);
      if (!amount) continue;
      column.sum += amount;
      column.count += 1;
    }
  }
  return [...columns].every(
    ([at, { sum, count }]) => count > 1 && Math.abs(sum - amountIn(last.cells[at])) < 0.005,
  );
}

/** Whether a row has only figures, and a word such as "Total" in place of a title or beside them. */
export function isLabelledTotal({ cells }: Row, { places }: ColumnLayout): boolean {
  const title = cells[places.get('title')!];
  if (title && (title.length > 20 || !isTotal.test(fold(title)))) return false;
  const filled = [...cells.keys()].filter((at) => cells[at]);
  const figures = filled.filter((at) => !isTotal.test(fold(cells[at]!)));
  if (figures.length === filled.length || !figures.every((at) => FIGURE.test(cells[at]!)))
    return false;
  // A task may be called "Total" and have a priority.
  return figures.some((at) => !title || ![...places.values()].includes(at));
}

/** Whether a row has only the title "Total", as when its formulas were saved without their results. */
export function isEmptyTotal(
  { cells }: Row,
  { headings }: Table,
  { places }: ColumnLayout,
): boolean {
  const isAlone = headings.length > 1 && cells.filter(Boolean).length === 1;
  return isAlone && isTotal.test(fold(cells[places.get('title')!] ?? ''));
}

/** Whether the last row has only figures that are the columns' sums, but for a title such as "Total". */
export async function isRowOfSums(
  table: Table,
  { places }: ColumnLayout,
  last: Row,
): Promise<boolean> {
  const [{ cells }, titleAt] = [last, places.get('title')!];
  const isLabelled = isTotal.test(fold(cells[titleAt] ?? ''));
  const filled = [...cells.keys()].filter((at) => cells[at] && at !== titleAt);
  // Without such a title, a priority of 3 under a 1 and a 2 is no sum.
  if (!isLabelled && [...places.values()].some((at) => cells[at])) return false;
  return (
    filled.length > 0 &&
    filled.every((at) => FIGURE.test(cells[at]!)) &&
    addsUp(table, last, filled)
  );
}
