// Clients order siblings by a number. After a move on the web, as few todos as possible get a new one.
import { ORDER_STEP } from '../../../entities/caldav-resource.ts';
import type { Ordered } from '../../store/caldav/siblings.ts';

export const byOrder = (a: Ordered, b: Ordered): number => a.order - b.order || a.id - b.id;

/** The indexes of a longest increasing subsequence. */
function longestRun(siblings: Ordered[]): number[] {
  const [ends, previous]: [number[], (number | undefined)[]] = [[], []];
  for (const [at, item] of siblings.entries()) {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (byOrder(siblings[ends[middle]!]!, item) < 0) low = middle + 1;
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
export function renumbered(siblings: Ordered[]): Map<number, number> {
  const orders = new Map<number, number>();
  let from = -1;
  for (const to of [...longestRun(siblings), siblings.length]) {
    const [low, high, steps] = [siblings[from]?.order, siblings[to]?.order, to - from];
    const step =
      low === undefined || high === undefined ? ORDER_STEP : Math.floor((high - low) / steps);
    // If there is no room before this sibling, it is renumbered too.
    if (step < 1 && steps > 1) continue;
    for (let at = from + 1; at < to; at += 1)
      orders.set(
        siblings[at]!.id,
        low === undefined ? high! - (to - at) * step : low + (at - from) * step,
      );
    from = to;
  }
  return orders;
}
