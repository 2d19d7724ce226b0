import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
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

/** About 4,000 rows, each under the very values that it was drawn from. */
const drawn = new LRUCache<string, DrawnRow>({
  maxSize: 10_000_000,
  sizeCalculation: ({ bytes }, name) => 400 + bytes.length + name.length,
});

/** Draws one `<li>`, from plain data alone. */
export function drawRow(template: string, data: object): DrawnRow {
  const name = template + JSON.stringify(data);
  let row = drawn.get(name);
  if (!row) {
    const markup = render(template, data).trim();
    const key = keyOf(markup);
    row = { key, bytes: keptBytes(`<li data-key="${key}"${markup.slice('<li'.length)}`) };
    drawn.set(name, row);
  }
  return row;
}
