// What differs from one request to the next stands in a page as a slot, so that the rest can be kept.
// A slot is a comment, which no user's text can be.
import { Readable } from 'node:stream';
import nunjucks from 'nunjucks';

const SLOT = /<!--slot ([\w -]+)-->/;

/** Bytes, and between them the names of slots. */
export type Cut = (Buffer | string)[];

/** Safe text, or bytes, or megabytes that are sent a piece at a time. */
export type Filling = string | Buffer[] | AsyncIterable<string>;

export function slot(name: string): nunjucks.runtime.SafeString {
  return new nunjucks.runtime.SafeString(`<!--slot ${name}-->`);
}

/** Its own memory. A small Buffer that is kept would hold on to the whole pool that it came from. */
export function keptBytes(text: string): Buffer {
  const bytes = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  bytes.write(text);
  return bytes;
}

export function cutAtSlots(
  html: string,
  toBytes = (text: string): Buffer => Buffer.from(text),
): Cut {
  return html.split(SLOT).map((piece, at) => (at % 2 ? piece : toBytes(piece)));
}

export function filled(cut: Cut, fillings: Map<string, Filling>): Buffer | Readable {
  const pieces = cut.flatMap((piece): (Buffer | AsyncIterable<string>)[] => {
    const filling = typeof piece === 'string' ? (fillings.get(piece) ?? '') : [piece];
    return typeof filling === 'string'
      ? [Buffer.from(filling)]
      : Array.isArray(filling)
        ? filling
        : [filling];
  });
  if (pieces.every((piece) => Buffer.isBuffer(piece))) return Buffer.concat(pieces);
  async function* all(): AsyncGenerator<Buffer | string> {
    for (const piece of pieces) yield* Buffer.isBuffer(piece) ? [piece] : piece;
  }
  return Readable.from(all(), { objectMode: false });
}
