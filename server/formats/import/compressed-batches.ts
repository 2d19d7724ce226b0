import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { BATCH } from '../../runtime/batches.ts';

const BATCH_WEIGHT = 250_000;

/**
 * Holds many items as compressed batches, which take a thirtieth of the memory and pass between
 * threads.
 */
export class CompressedList<Item> {
  readonly #batches: Uint8Array[] = [];
  readonly #weigh: (item: Item) => number;
  #open: Item[] = [];
  #weight = 0;

  constructor(weigh: (item: Item) => number) {
    this.#weigh = weigh;
  }

  /** An item is compressed only after the next one is pushed, so its reader can still add to it. */
  push(item: Item): void {
    if (this.#open.length >= BATCH || this.#weight >= BATCH_WEIGHT) this.#pack();
    this.#open.push(item);
    this.#weight += this.#weigh(item);
  }

  close(): CompressedBatches<Item> {
    if (this.#open.length > 0) this.#pack();
    return this.#batches;
  }

  #pack(): void {
    // The result is copied, because it is a view that would keep zlib's larger buffer alive.
    this.#batches.push(new Uint8Array(deflateRawSync(JSON.stringify(this.#open), { level: 1 })));
    [this.#open, this.#weight] = [[], 0];
  }
}

export type CompressedBatches<Item> = Uint8Array[] & { of?: Item };

/** Yields each batch with the index of its first item. */
export function* batchesIn<Item>(
  packed: CompressedBatches<Item>,
): Generator<[items: Item[], first: number]> {
  let first = 0;
  for (const batch of packed) {
    const items = JSON.parse(inflateRawSync(batch).toString()) as Item[];
    yield [items, first];
    first += items.length;
  }
}

export function* itemsIn<Item>(
  packed: CompressedBatches<Item>,
): Generator<[item: Item, at: number]> {
  for (const [items, first] of batchesIn(packed))
    for (const [at, item] of items.entries()) yield [item, first + at];
}
