import { createHash } from 'node:crypto';
import { Writable } from 'node:stream';
import { promisify } from 'node:util';
import { deflate, inflate } from 'node:zlib';
import type { Context } from 'koa';
import { koaBody } from 'koa-body';
import { badFile, MOST_BYTES } from '../../formats/import/errors.ts';
import { explainBodyError } from '../../http/body.ts';
import type { Fields } from '../../http/input.ts';
import { pace } from '../../runtime/pace.ts';

const HOW = 'Choose a file to import. With curl, send it as -F file=@NAME.';

/** Room for a file that is sent back packed, which base64 makes a third larger. */
const MOST_BODY = MOST_BYTES * 1.4;

/** A multiple of three, so that the pieces of base64 can be joined. */
const PIECE = 300_000;

/** A preview carries its file in the form that confirms it, so the server keeps nothing in between. */
export async function* pack(bytes: Buffer): AsyncGenerator<string> {
  const packed = await promisify(deflate)(bytes);
  for (let at = 0; at < packed.length; at += PIECE) {
    yield packed.toString('base64url', at, at + PIECE);
    await pace();
  }
}

function unpack(packed: string): Promise<Buffer> {
  return promisify(inflate)(Buffer.from(packed, 'base64url'), {
    maxOutputLength: MOST_BYTES,
  }).catch(() => {
    throw badFile('The file did not arrive whole. Choose it again.');
  });
}

/** The fields and the file of a multipart body. The file never touches the disk. */
export async function readUpload(ctx: Context): Promise<Fields> {
  if (!ctx.is('multipart'))
    throw badFile(HOW, ctx.is('urlencoded', 'json') === false && ctx.request.length ? 415 : 400);
  if (ctx.request.length > MOST_BODY) throw explainBodyError({ status: 413 }, '50 MB');
  // The thread that parses the file shares this memory. Only the part that is written takes up RAM.
  const space = Buffer.from(
    new SharedArrayBuffer(Math.min(ctx.request.length || MOST_BYTES, MOST_BYTES)),
  );
  let size = 0;
  let files = 0;
  const read = koaBody({
    multipart: true,
    formidable: {
      maxFileSize: MOST_BYTES,
      maxFields: 120,
      // Without a content type, which not every client sends, a file would be taken for a field.
      onPart: (part, handle) =>
        handle(
          Object.assign(part, {
            mimetype: part.mimetype ?? (part.originalFilename ? 'text/plain' : null),
          }),
        ),
      maxFieldsSize: MOST_BODY,
      allowEmptyFiles: true,
      minFileSize: 0,
      filter: ({ name, originalFilename }) =>
        name === 'file' && originalFilename !== '' && (files += 1) === 1,
      fileWriteStreamHandler: () =>
        new Writable({
          write(chunk: Buffer, _encoding, done) {
            size += chunk.copy(space, size);
            // The request is paused until `done`. On a fast link, parsing would otherwise hold the
            // event loop.
            void pace().then(() => done());
          },
        }),
    },
  });
  try {
    await read(ctx, async () => {});
  } catch (error) {
    throw explainBodyError(error, '50 MB');
  }
  const { packed, file: _file, ...fields } = ctx.request.body as Fields;
  if (files > 1) throw badFile('Import one file at a time.');
  if (files === 1) return withFile(fields, space.subarray(0, size));
  if (typeof packed !== 'string') throw badFile(HOW);
  return withFile(fields, await unpack(packed));
}

/** The digest tells a repeated upload from a different file with the same idempotency key. */
async function withFile(fields: Fields, bytes: Buffer): Promise<Fields> {
  const hash = createHash('sha256');
  for (let at = 0; at < bytes.length; at += PIECE) {
    hash.update(bytes.subarray(at, at + PIECE));
    await pace();
  }
  return { ...fields, file: bytes, digest: hash.digest('hex') };
}
