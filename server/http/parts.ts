import { type DrawnRow, KEY_LENGTH, keyOf } from './drawn-rows.ts';
import { type Filling, slot } from './slots.ts';

/** An element that starts `<tag id="…" data-part` and holds no other of its tag; or a list's rows. */
const PART = /<([\w-]+) id="([\w-]+)" data-part([^]*?)<\/\1>|<!--rows of ([\w-]+) (\d+)-->/g;

/** The content, which htmx swaps in by itself when the page does not hold it. */
const MAIN = 'view';

const partial = (id: string, swap: string, html: string): string =>
  `<hx-partial hx-target="#${id}" hx-swap="${swap}">${html}</hx-partial>`;

const keyOfPart = (id: string, inner: string): string =>
  keyOf(id + inner.replaceAll(PART, '<$2$4>'));

/** All that a template knows of a list's rows. */
export interface HeldRows {
  place: number;
  length: number;
}

/** All of the markup, with its keys, and a slot for each list's rows. */
export function withKeys(html: string): string {
  return html.replaceAll(
    PART,
    (_all, tag: string, id: string, inner: string, list?: string, place?: string) =>
      list
        ? String(slot(`rows ${place}`))
        : `<${tag} id="${id}" data-key="${keyOfPart(id, inner)}"${withKeys(inner)}</${tag}>`,
  );
}

/**
 * Sends only what a page lacks. Each part and each row carries a key, the hash of its markup without
 * the parts inside it. A request names the keys that its page holds, and gets all else that the
 * address shows. So still no handler works out what has changed.
 */
export class Parts {
  /** What goes into each slot of this page. */
  readonly fillings = new Map<string, Filling>();
  /** Where each key stands among those that the request named. */
  readonly #held = new Map<string, number>();
  readonly #rows: DrawnRow[][] = [];

  hold(rows: DrawnRow[]): HeldRows {
    const place = this.#rows.push(rows) - 1;
    this.fillings.set(
      `rows ${place}`,
      rows.map(({ bytes }) => bytes),
    );
    return { place, length: rows.length };
  }

  /** For a template: stands for megabytes of safe text. */
  bulky(pieces: AsyncIterable<string>): object {
    this.fillings.set('bulky', pieces);
    return slot('bulky');
  }

  /** A fragment for a page that holds these keys, which are written one after another. */
  patch(html: string, keys: string): string {
    for (let at = 0; at < keys.length / KEY_LENGTH; at += 1) {
      this.#held.set(keys.slice(at * KEY_LENGTH, (at + 1) * KEY_LENGTH), at);
    }
    return html.replaceAll(PART, (part) => this.#lacking(part));
  }

  #lacking(html: string): string {
    const lacking = [...html.matchAll(PART)].map(([part, , id = '', inner = '', list, place]) => {
      if (list) return partial(list, 'rows', this.#lackingRows(Number(place)));
      if (this.#held.has(keyOfPart(id, inner))) return this.#lacking(inner);
      return id === MAIN ? withKeys(part) : partial(id, 'outerMorph', withKeys(part));
    });
    return lacking.join('');
  }

  /** A run of held rows is one placeholder, which says from where to where their keys stood. */
  #lackingRows(place: number): string {
    const items: (Buffer | { from: number; to: number })[] = [];
    for (const { key, bytes } of this.#rows[place] ?? []) {
      const [at, last] = [this.#held.get(key), items.at(-1)];
      if (at === undefined) items.push(bytes);
      else if (last && 'to' in last && last.to === at) last.to += 1;
      else items.push({ from: at, to: at + 1 });
    }
    const pieces = items.map((item) =>
      'to' in item ? Buffer.from(`<li data-held="${item.from} ${item.to}"></li>`) : item,
    );
    this.fillings.set(`lacking ${place}`, pieces);
    return String(slot(`lacking ${place}`));
  }
}
