// A sheet may end in a row that adds up the others. When in doubt, a row is a todo.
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

/** A row of totals has no title and only figures, which are labelled as totals or are the columns' sums. */
export async function isRowOfTotals(
  table: Table,
  { places }: ColumnLayout,
  last: Row,
): Promise<boolean> {
  const { cells } = last;
  if (cells[places.get('title')!]) return false;
  const filled = [...cells.keys()].filter((at) => cells[at]);
  const figures = filled.filter((at) => !isTotal.test(fold(cells[at]!)));
  if (figures.length === 0 || !figures.every((at) => FIGURE.test(cells[at]!))) return false;
  if (figures.length < filled.length) return true;
  // A priority of 3 under a 1 and a 2 is no sum.
  const isOfField = [...places.values()].some((at) => cells[at]);
  return !isOfField && addsUp(table, last, figures);
}
