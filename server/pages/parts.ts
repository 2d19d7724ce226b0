import type nunjucks from 'nunjucks';
import { late, type LateValue } from './late-values.ts';
import { KEY_LENGTH, keyOf, type RenderedRow } from './rows.ts';

/** A part starts `<tag id="…" data-part`, and holds no other element of its tag. */
const PART_OR_LIST = /" data-part|<!--late rows ([\w-]+)-->/g;

/** The content, which htmx swaps in by itself when the page does not have it. */
const MAIN = 'view';

/** Starts the key of a list, and is in no other key. */
const LIST_SIGN = '.';

interface Part {
  id: string;
  key: string;
  /** Its opening tag as far as the id. */
  start: string;
  content: Piece[];
}

/** Plain markup, a part, or the place of a list's rows. */
type Piece = string | Part | { list: string };

function parse(html: string): Piece[] {
  const pieces: Piece[] = [];
  let [done, next] = [0, 0];
  for (;;) {
    PART_OR_LIST.lastIndex = next;
    const found = PART_OR_LIST.exec(html);
    if (!found) return [...pieces, html.slice(done)];
    const [{ index }, list] = [found, found[1]];
    next = PART_OR_LIST.lastIndex;
    const from = list ? index : html.lastIndexOf('<', index);
    const [start, tag, id] = /^<([\w-]+) id="([\w-]+)"$/.exec(html.slice(from, index + 1)) ?? [];
    if (list) {
      pieces.push(html.slice(done, from), { list });
    } else if (start && id) {
      const end = html.indexOf(`</${tag}>`, index) + `</${tag}>`.length;
      const content = parse(html.slice(next, end));
      pieces.push(html.slice(done, from), { id, key: keyOfPart(id, content), start, content });
      next = end;
    } else continue;
    done = next;
  }
}

/** A part's key does not change with the parts and rows inside it. */
function keyOfPart(id: string, content: Piece[]): string {
  let own = id;
  for (const piece of content)
    own += typeof piece === 'string' ? piece : `<${'list' in piece ? piece.list : piece.id}>`;
  return keyOf(own);
}

const partial = (id: string, swap: string, html: string): string =>
  `<hx-partial hx-target="#${id}" hx-swap="${swap}">${html}</hx-partial>`;

/** A number is the index of a key that the page has. A run of those becomes one placeholder. */
function withPlaceholders(siblings: (string | number)[]): string {
  const items: (string | { from: number; to: number })[] = [];
  for (const sibling of siblings) {
    const last = items.at(-1);
    if (typeof sibling === 'string') items.push(sibling);
    else if (typeof last === 'object' && last.to === sibling) last.to += 1;
    else items.push({ from: sibling, to: sibling + 1 });
  }
  return items
    .map((item) =>
      typeof item === 'string' ? item : `<li data-held="${item.from} ${item.to}"></li>`,
    )
    .join('');
}

/**
 * Sends only what a page lacks. Each part and each row carries a key, the hash of its markup without
 * the parts inside it. A request names the keys that its page has, and gets all else that the
 * address shows. So no handler works out what has changed.
 */
export class Parts {
  /** What replaces each marker of this page. */
  readonly lateValues = new Map<string, LateValue>();
  /** The index of each key among those that the request named. */
  readonly #held = new Map<string, number>();
  readonly #lists = new Map<string, RenderedRow[]>();
  #keys = '';

  /** For a template: stands for the rows of the list with this id. */
  listOf(id: string, rows: RenderedRow[] = []): nunjucks.runtime.SafeString {
    this.#lists.set(id, rows);
    return late(`rows ${id}`);
  }

  /** For a template: stands for megabytes of safe text. */
  bulky(pieces: AsyncIterable<string>): nunjucks.runtime.SafeString {
    this.lateValues.set('bulky', pieces);
    return late('bulky');
  }

  /** For a template: the key by which a page says that the keys after it are this list's rows. */
  keyOfList(id: string): string {
    return LIST_SIGN + keyOf(id).slice(LIST_SIGN.length);
  }

  /** All of the markup, with its keys. */
  whole(html: string): string {
    return this.#markup(parse(html));
  }

  /** A fragment for a page that has these keys, which are written one after another. */
  patch(html: string, keys: string): string {
    this.#keys = keys;
    for (let at = 0; at < keys.length / KEY_LENGTH; at += 1) this.#held.set(this.#keyAt(at), at);
    return parse(html)
      .map((piece) => (typeof piece === 'string' ? piece : this.#missing([piece])))
      .join('');
  }

  #keyAt(at: number): string {
    return this.#keys.slice(at * KEY_LENGTH, (at + 1) * KEY_LENGTH);
  }

  /** `replace` may give other markup for a part. */
  #markup(pieces: Piece[], replace?: (part: Part) => string | undefined): string {
    let html = '';
    for (const piece of pieces) {
      if (typeof piece === 'string') {
        html += piece;
      } else if ('list' in piece) {
        const rows = this.#lists.get(piece.list) ?? [];
        this.lateValues.set(`rows ${piece.list}`, rows.map((row) => row.html).join(''));
        html += late(`rows ${piece.list}`).val;
      } else {
        html +=
          replace?.(piece) ??
          `${piece.start} data-key="${piece.key}"${this.#markup(piece.content, replace)}`;
      }
    }
    return html;
  }

  #missing(pieces: Piece[]): string {
    const missing = pieces.map((piece) => {
      if (typeof piece === 'string') return '';
      if ('list' in piece) return this.#missingRows(piece.list);
      if (this.#held.has(piece.key)) return this.#missing(piece.content);
      if (piece.id === MAIN) return this.#markup([piece]);
      // A script that names its lists also takes placeholders for parts. Earlier ones do neither.
      if (this.#keys.includes(LIST_SIGN)) return this.#withoutHeldParts(piece);
      return partial(piece.id, 'outerMorph', this.#markup([piece]));
    });
    return missing.join('');
  }

  /** A part that has changed, such as the days of Upcoming, with placeholders for those inside it. */
  #withoutHeldParts(part: Part): string {
    // These go first, as a row that one of them takes may stand in a part that is about to go.
    let insideHeld = '';
    const marked = this.#markup([part], ({ key, content }) => {
      const at = this.#held.get(key);
      if (at === undefined) return undefined;
      insideHeld += this.#missing(content);
      return `<!--held ${at}-->`;
    });
    const own = marked.replaceAll(/(?:<!--held \d+-->\s*)+/g, (siblings) =>
      withPlaceholders(siblings.match(/\d+/g)!.map(Number)),
    );
    return insideHeld + partial(part.id, 'outerMorph', own);
  }

  /** Whether the page has named just these rows for the list, and in this order. */
  #hasList(id: string, rows: RenderedRow[]): boolean {
    const start = this.#held.get(this.keyOfList(id));
    if (start === undefined) return false;
    const next = this.#keyAt(start + 1 + rows.length);
    const isAtEnd = next === '' || next.startsWith(LIST_SIGN);
    return isAtEnd && rows.every(({ key }, at) => key === this.#keyAt(start + 1 + at));
  }

  #missingRows(id: string): string {
    const rows = this.#lists.get(id) ?? [];
    if (this.#hasList(id, rows)) return '';
    const siblings = rows.map(({ key, html }) => this.#held.get(key) ?? html);
    return partial(id, 'rows', withPlaceholders(siblings));
  }
}
