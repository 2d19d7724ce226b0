import type { Reader } from './database.ts';

/** For a cache whose keys are ids, which mean something else in another database. */
export function perDatabase<Kept>(make: () => Kept): (db: Reader) => Kept {
  const all = new WeakMap<Reader, Kept>();
  return (db) => all.get(db) ?? all.set(db, make()).get(db)!;
}
