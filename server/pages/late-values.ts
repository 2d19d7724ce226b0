// A late value is put into a page last, and so is in no part's key: a value that differs with each
// request, or a list's rows. Until then a marker stands for it: a comment, which no user's text can be.
import { Readable } from 'node:stream';
import nunjucks from 'nunjucks';

const MARKER = /<!--late ([\w -]+)-->/;

/** Safe text, or megabytes of it that are sent a piece at a time. */
export type LateValue = string | AsyncIterable<string>;

export function late(name: string): nunjucks.runtime.SafeString {
  return new nunjucks.runtime.SafeString(`<!--late ${name}-->`);
}

export function fillLateValues(html: string, values: Map<string, LateValue>): Buffer | Readable {
  const pieces = html
    .split(MARKER)
    .map((piece, at) => (at % 2 ? (values.get(piece) ?? '') : piece));
  if (pieces.every((piece) => typeof piece === 'string'))
    return Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
  async function* all(): AsyncGenerator<string> {
    for (const piece of pieces) yield* typeof piece === 'string' ? [piece] : piece;
  }
  return Readable.from(all(), { objectMode: false });
}
