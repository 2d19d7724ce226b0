import { type DrawnRow, KEY_LENGTH, keyOf } from './rows.ts';
import { type Filling, slot } from './slots.ts';

/** An element that starts `<tag id="…" data-part` and holds no other of its tag; or a list's rows. */
const PART = /<([\w-]+) id="([\w-]+)" data-part([^]*?)<\/\1>|<!--rows of ([\w-]+) (\d+)-->/g;

/** The content, which htmx swaps in by itself when the page does not hold it. */
const MAIN = 'view';

/** Starts the key of a list, and is in no other key. */
const LIST_SIGN = '.';

const partial = (id: string, swap: string, html: string): string =>
  `<hx-partial hx-target="#${id}" hx-swap="${swap}">${html}</hx-partial>`;

const keyOfPart = (id: string, inner: string): string =>
  keyOf(id + inner.replaceAll(PART, '<$2$4>'));

/** All that a template knows of a list's rows. */
export interface HeldRows {
  place: number;
  length: number;
}

/** All of the markup, with its keys, and a slot for each list's rows. `replace` may stand in for a part. */
export function withKeys(
  html: string,
  replace?: (key: string, inner: string) => string | undefined,
): string {
  return html.replaceAll(
    PART,
    (_all, tag: string, id: string, inner: string, list?: string, place?: string) => {
      if (list) return String(slot(`rows ${place}`));
      const key = keyOfPart(id, inner);
      return (
        replace?.(key, inner) ??
        `<${tag} id="${id}" data-key="${key}"${withKeys(inner, replace)}</${tag}>`
      );
    },
  );
}

/** A number is the place of a held key. A run of them is one placeholder, which says from where to where. */
function withPlaceholders(siblings: (Buffer | number)[]): Buffer[] {
  const items: (Buffer | { from: number; to: number })[] = [];
  for (const sibling of siblings) {
    const last = items.at(-1);
    if (typeof sibling !== 'number') items.push(sibling);
    else if (last && 'to' in last && last.to === sibling) last.to += 1;
    else items.push({ from: sibling, to: sibling + 1 });
  }
  return items.map((item) =>
    'to' in item ? Buffer.from(`<li data-held="${item.from} ${item.to}"></li>`) : item,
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
  #keys = '';
  /** A client that names its lists also takes placeholders for parts. Earlier scripts do neither. */
  #namesLists = false;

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

  /** For a template: the key by which a page says that the keys after it are this list's rows. */
  keyOfList(id: string): string {
    return LIST_SIGN + keyOf(id).slice(LIST_SIGN.length);
  }

  /** A fragment for a page that holds these keys, which are written one after another. */
  patch(html: string, keys: string): string {
    this.#keys = keys;
    this.#namesLists = keys.includes(LIST_SIGN);
    for (let at = 0; at < keys.length / KEY_LENGTH; at += 1) this.#held.set(this.#keyAt(at), at);
    return html.replaceAll(PART, (part) => this.#lacking(part));
  }

  #keyAt(at: number): string {
    return this.#keys.slice(at * KEY_LENGTH, (at + 1) * KEY_LENGTH);
  }

  #lacking(html: string): string {
    const lacking = [...html.matchAll(PART)].map(([part, , id = '', inner = '', list, place]) => {
      if (list) return this.#lackingRows(list, Number(place));
      if (this.#held.has(keyOfPart(id, inner))) return this.#lacking(inner);
      if (id === MAIN) return withKeys(part);
      if (!this.#namesLists) return partial(id, 'outerMorph', withKeys(part));
      return this.#withoutHeldParts(id, part);
    });
    return lacking.join('');
  }

  /** A part that has changed, such as the days of Upcoming, with placeholders for its held parts. */
  #withoutHeldParts(id: string, part: string): string {
    // These go first, as a row that one of them takes may stand in a part that is about to go.
    let insideHeld = '';
    const marked = withKeys(part, (key, inner) => {
      const at = this.#held.get(key);
      if (at === undefined) return undefined;
      insideHeld += this.#lacking(inner);
      return `<!--held ${at}-->`;
    });
    const own = marked.replaceAll(/(?:<!--held \d+-->\s*)+/g, (siblings) =>
      withPlaceholders(siblings.match(/\d+/g)!.map(Number)).join(''),
    );
    return insideHeld + partial(id, 'outerMorph', own);
  }

  /** Whether the page has named just these rows for the list, and in this order. */
  #holdsList(id: string, rows: DrawnRow[]): boolean {
    const start = this.#held.get(this.keyOfList(id));
    if (start === undefined) return false;
    const next = this.#keyAt(start + 1 + rows.length);
    const isAtEnd = next === '' || next.startsWith(LIST_SIGN);
    return isAtEnd && rows.every(({ key }, at) => key === this.#keyAt(start + 1 + at));
  }

  #lackingRows(id: string, place: number): string {
    const rows = this.#rows[place] ?? [];
    if (this.#holdsList(id, rows)) return '';
    const pieces = withPlaceholders(rows.map(({ key, bytes }) => this.#held.get(key) ?? bytes));
    this.fillings.set(`lacking ${place}`, pieces);
    return partial(id, 'rows', String(slot(`lacking ${place}`)));
  }
}
