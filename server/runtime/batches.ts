/** A batch has few enough rows for one statement, and for one turn of the event loop. */
export const BATCH = 250;

/** A batch also ends when its text reaches this many characters. */
const BATCH_WEIGHT = 250_000;

/** An item that is heavier than a batch may be is a batch of its own. */
export function* inBatches<Item>(
  items: Iterable<Item>,
  weigh: (item: Item) => number = () => 0,
): Generator<Item[]> {
  let [batch, weight]: [Item[], number] = [[], 0];
  for (const item of items) {
    batch.push(item);
    weight += weigh(item);
    if (batch.length < BATCH && weight < BATCH_WEIGHT) continue;
    yield batch;
    [batch, weight] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
