import { LRUCache } from 'lru-cache';
import { editionOf } from '../database/editions.ts';
import { perDatabase } from '../database/per-database.ts';
import type { Visit } from './visit.ts';

interface Memory {
  edition: number;
  value: unknown;
}

/** Room for the frames and the listings of about 100 pages. */
const caches = perDatabase(() => new LRUCache<string, Memory>({ maxSize: 6_000_000 }));

/**
 * What `read` gave for this user before, unless something that they can see has changed since.
 * `name` must hold all else that it depends on, such as the day. The value is shared, so no one may
 * change it. `bytesOf` says about how much memory it takes.
 */
export async function remembered<Value>(
  visit: Visit,
  name: string,
  read: () => Promise<Value>,
  bytesOf: (value: Value) => number,
): Promise<Value> {
  const { db, user } = visit;
  // The edition is read first, so the value is never older than it.
  const edition = (visit.edition ??= await editionOf(db, user.id));
  const [cache, key] = [caches(db), `${user.id} ${name}`];
  const known = cache.get(key);
  if (known?.edition === edition) return known.value as Value;
  const value = await read();
  cache.set(key, { edition, value }, { size: key.length + bytesOf(value) });
  return value;
}
