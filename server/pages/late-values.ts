// A slot stands in a page for text that is put in last, and so is in no part's key: a value that
// differs with each request, or a list's rows. It is a comment, which no user's text can be.
import { Readable } from 'node:stream';
import nunjucks from 'nunjucks';

const SLOT = /<!--slot ([\w -]+)-->/;

/** Safe text, or megabytes of it that are sent a piece at a time. */
export type SlotValue = string | AsyncIterable<string>;

export function slot(name: string): nunjucks.runtime.SafeString {
  return new nunjucks.runtime.SafeString(`<!--slot ${name}-->`);
}

export function fillSlots(html: string, values: Map<string, SlotValue>): Buffer | Readable {
  const pieces = html.split(SLOT).map((piece, at) => (at % 2 ? (values.get(piece) ?? '') : piece));
  if (pieces.every((piece) => typeof piece === 'string'))
    return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
  async function* all(): AsyncGenerator<string> {
    for (const piece of pieces) yield* typeof piece === 'string' ? [piece] : piece;
  }
  return Readable.from(all(), { objectMode: false });
}
