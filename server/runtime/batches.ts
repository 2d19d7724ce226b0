/** Few enough rows for one statement, and for one turn of the event loop. */
export const BATCH = 250;

export function* inBatches<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let at = 0; at < items.length; at += BATCH) yield items.slice(at, at + BATCH);
}
