// Clients order siblings by a number. When the web has moved some, as few as can be get a new one.
import { ORDER_STEP } from '../../../entities/caldav-resource.ts';
import type { Ordered } from '../../store/caldav/siblings.ts';

export const byOrder = (a: Ordered, b: Ordered): number => a.order - b.order || a.id - b.id;

/** The places of a longest run that is in order, though others may stand between. */
function longestRun(row: Ordered[]): number[] {
  const [ends, previous]: [number[], (number | undefined)[]] = [[], []];
  for (const [at, item] of row.entries()) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (byOrder(row[ends[middle]!]!, item) < 0) low = middle + 1;
      else high = middle;
    }
    previous[at] = ends[low - 1];
    ends[low] = at;
  }
  const run = [];
  for (let at = ends.at(-1); at !== undefined; at = previous[at]) run.push(at);
  return run.reverse();
}

/** The new numbers, by id, that make these siblings' numbers rise. */
export function renumbered(row: Ordered[]): Map<number, number> {
  const orders = new Map<number, number>();
  let from = -1;
  for (const to of [...longestRun(row), row.length]) {
    const [low, high, steps] = [row[from]?.order, row[to]?.order, to - from];
    const step =
      low === undefined || high === undefined ? ORDER_STEP : Math.floor((high - low) / steps);
    // With no room before this one, it is renumbered too.
    if (step < 1 && steps > 1) continue;
    for (let at = from + 1; at < to; at += 1)
      orders.set(
        row[at]!.id,
        low === undefined ? high! - (to - at) * step : low + (at - from) * step,
      );
    from = to;
  }
  return orders;
}
