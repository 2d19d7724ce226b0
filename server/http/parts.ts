import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import nunjucks from 'nunjucks';
import { type DrawnRow, KEY_LENGTH, keyOf } from './drawn-rows.ts';

/** An element that starts `<tag id="…" data-part` and holds no other of its tag; or a list's rows. */
const PART = /<([\w-]+) id="([\w-]+)" data-part([^]*?)<\/\1>|<!--rows of ([\w-]+)-->/g;

/** The content, which htmx swaps in by itself when the page does not hold it. */
const MAIN = 'view';

const partial = (id: string, swap: string, html: string): string =>
  `<hx-partial hx-target="#${id}" hx-swap="${swap}">${html}</hx-partial>`;

/**
 * Sends only what a page lacks. Each part and each row carries a key, the hash of its markup without
 * the parts inside it. A request names the keys that its page holds, and gets all else that the
 * address shows. So still no handler works out what has changed.
 */
export class Parts {
  /** Where each key stands among those that the request named. */
  readonly #held = new Map<string, number>();
  readonly #rows = new Map<string, DrawnRow[]>();
  readonly #submissionKey: string;
  #bulky: { standIn: string; pieces: AsyncIterable<string> } | undefined;

  /** The page's `submissionKey` is new each time, and must not make its forms look changed. */
  constructor(submissionKey: string) {
    this.#submissionKey = submissionKey;
  }

  /** For a template: stands in the list with this id, in place of its rows. */
  rows(id: string, rows: DrawnRow[]): object {
    this.#rows.set(id, rows);
    return new nunjucks.runtime.SafeString(`<!--rows of ${id}-->`);
  }

  /** For a template: stands for megabytes of safe text, which are then sent a piece at a time. */
  bulky(pieces: AsyncIterable<string>): string {
    this.#bulky = { standIn: randomUUID(), pieces };
    return this.#bulky.standIn;
  }

  /** The answer's body. */
  finish(html: string): string | Readable {
    const at = this.#bulky ? html.indexOf(this.#bulky.standIn) : -1;
    if (!this.#bulky || at < 0) return html;
    const { standIn, pieces } = this.#bulky;
    async function* all(): AsyncGenerator<string> {
      yield html.slice(0, at);
      yield* pieces;
      yield html.slice(at + standIn.length);
    }
    return Readable.from(all(), { objectMode: false });
  }

  /** All of the markup, with its keys and its rows. */
  whole(html: string): string {
    return html.replaceAll(PART, (_all, tag: string, id: string, inner: string, list?: string) => {
      if (list) return (this.#rows.get(list) ?? []).map((row) => row.html).join('');
      return `<${tag} id="${id}" data-key="${this.#keyOf(id, inner)}"${this.whole(inner)}</${tag}>`;
    });
  }

  /** A fragment for a page that holds these keys, which are written one after another. */
  patch(html: string, keys: string): string {
    for (let at = 0; at < keys.length / KEY_LENGTH; at += 1) {
      this.#held.set(keys.slice(at * KEY_LENGTH, (at + 1) * KEY_LENGTH), at);
    }
    return html.replaceAll(PART, (part) => this.#lacking(part));
  }

  #keyOf(id: string, inner: string): string {
    return keyOf(id + inner.replaceAll(PART, '<$2$4>').replaceAll(this.#submissionKey, ''));
  }

  #lacking(html: string): string {
    const lacking = [...html.matchAll(PART)].map(([part, , id = '', inner = '', list]) => {
      if (list) return partial(list, 'rows', this.#lackingRows(this.#rows.get(list) ?? []));
      if (this.#held.has(this.#keyOf(id, inner))) return this.#lacking(inner);
      return id === MAIN ? this.whole(part) : partial(id, 'outerMorph', this.whole(part));
    });
    return lacking.join('');
  }

  /** A run of held rows is one placeholder, which says from where to where their keys stood. */
  #lackingRows(rows: DrawnRow[]): string {
    const items: (string | { from: number; to: number })[] = [];
    for (const { key, html } of rows) {
      const [at, last] = [this.#held.get(key), items.at(-1)];
      if (at === undefined) items.push(html);
      else if (typeof last === 'object' && last.to === at) last.to += 1;
      else items.push({ from: at, to: at + 1 });
    }
    return items
      .map((item) =>
        typeof item === 'string' ? item : `<li data-held="${item.from} ${item.to}"></li>`,
      )
      .join('');
  }
}
