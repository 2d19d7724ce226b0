import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { Reader } from '../database/database.ts';
import { perDatabase } from '../database/per-database.ts';
import { keptBytes } from './slots.ts';
import { render } from './templates.ts';

/** 42 bits: few enough for 500 rows in one header, and enough that no two of them meet. */
export const KEY_LENGTH = 7;

/** Markup is known by its hash, so a page that holds a key holds exactly that markup. */
export function keyOf(markup: string): string {
  return hash('sha256', markup, 'base64url').slice(0, KEY_LENGTH);
}

export interface DrawnRow {
  key: string;
  bytes: Buffer;
}

/** About 5,000 rows a database, as HTML or as JSON. */
const caches = perDatabase(
  () =>
    new LRUCache<string, { bytes: Buffer }>({
      maxSize: 10_000_000,
      sizeCalculation: ({ bytes }, name) => 400 + bytes.length + name.length,
    }),
);

/** `name` must change whenever the row would. So no kept row can be stale, and none is thrown out for that. */
export function keptRow<Row extends { bytes: Buffer }>(
  db: Reader,
  name: string,
  make: () => Row,
): Row {
  const cache = caches(db);
  let row = cache.get(name) as Row | undefined;
  if (!row) cache.set(name, (row = make()));
  return row;
}

/** Draws one `<li>`, from plain data alone, which `name` stands for. */
export function drawRow(db: Reader, template: string, name: string, data: () => object): DrawnRow {
  return keptRow(db, template + name, () => {
    const markup = render(template, data()).trim();
    const key = keyOf(markup);
    return { key, bytes: keptBytes(`<li data-key="${key}"${markup.slice('<li'.length)}`) };
  });
}
