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
  html: Buffer;
}

/** About 6,000 rows a database. */
const caches = perDatabase(
  () =>
    new LRUCache<string, DrawnRow>({
      maxSize: 10_000_000,
      sizeCalculation: ({ html }, name) => html.length + name.length,
    }),
);

/**
 * Draws one `<li>`, from plain data alone. `name` must change whenever that data would. So no cached
 * row can be stale, and none is ever thrown out for that.
 */
export function drawRow(db: Reader, template: string, name: string, data: () => object): DrawnRow {
  const [cache, whole] = [caches(db), template + name];
  let row = cache.get(whole);
  if (!row) {
    const markup = render(template, data()).trim();
    const key = keyOf(markup);
    cache.set(
      whole,
      (row = { key, html: keptBytes(`<li data-key="${key}"${markup.slice('<li'.length)}`) }),
    );
  }
  return row;
}
