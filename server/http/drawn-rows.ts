import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { render } from './templates.ts';

/** 42 bits: few enough for 500 rows in one header, and enough that no two of them meet. */
export const KEY_LENGTH = 7;

/** Markup is known by its hash, so a page that holds a key holds exactly that markup. */
export function keyOf(markup: string): string {
  return hash('sha256', markup, 'base64url').slice(0, KEY_LENGTH);
}

export interface DrawnRow {
  key: string;
  html: string;
}

/** About 4,000 rows, in at most 10 MB. */
const cache = new LRUCache<string, DrawnRow>({
  maxSize: 5_000_000,
  sizeCalculation: ({ html }, name) => html.length + name.length,
});

/**
 * Draws one `<li>`. The template is given nothing but `data`, which must be plain, and all of which
 * names the row in the cache. So no cached row can be stale, and none is ever thrown out for that.
 */
export function drawRow(template: string, data: object): DrawnRow {
  const name = template + JSON.stringify(data);
  let row = cache.get(name);
  if (!row) {
    const markup = render(template, data).trim();
    const key = keyOf(markup);
    cache.set(name, (row = { key, html: `<li data-key="${key}"${markup.slice('<li'.length)}` }));
  }
  return row;
}
