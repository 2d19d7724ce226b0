import { Writable } from 'node:stream';
import type { Context } from 'koa';
import { koaBody } from 'koa-body';
import { Spool } from '../runtime/spool.ts';
import { explainBodyError } from './body.ts';
import type { Fields } from './input.ts';

/** An uploaded file, with the name and the type that its sender stated. */
export interface Upload {
  name: string;
  type: string;
  spool: Spool;
}

/** `start` is its first few bytes, as far as they have come. */
type Arriving = Upload & { start: Buffer };

export interface UploadLimits {
  /** The bytes of all the fields that are no file. */
  mostFieldBytes: number;
  /** How the limit on the fields is named. */
  inWords: string;
  /** Is called before each piece is stored, with the size that its file would then have. It throws to refuse. */
  check: (upload: Arriving, size: number, all: Upload[]) => void;
}

/** Reads a multipart body, with each field `file` into a spool. It goes by what arrives, not by any stated size. */
export async function readMultipart(
  ctx: Context,
  { mostFieldBytes, inWords, check }: UploadLimits,
): Promise<{ fields: Fields; uploads: Upload[] }> {
  const [uploads, written] = [[] as Upload[], [] as Promise<unknown>[]];
  const refused = Promise.withResolvers<never>();
  let refusal: unknown;
  function refuse(error: unknown): void {
    refused.reject((refusal ??= error));
  }
  function streamFor(file: unknown): Writable {
    const { originalFilename, mimetype } = file as Record<string, string | null>;
    const [name, type] = [originalFilename ?? '', mimetype ?? ''];
    const upload = { name, type, spool: new Spool(), start: Buffer.alloc(0) };
    uploads.push(upload);
    (ctx.state.spools ??= []).push(upload.spool);
    async function store(chunk: Buffer): Promise<void> {
      if (refusal) return;
      if (upload.start.length < 4)
        upload.start = Buffer.concat([upload.start, chunk.subarray(0, 4)]);
      check(upload, upload.spool.size + chunk.length, uploads);
      if (chunk.length > 0) await upload.spool.write(chunk);
    }
    // The check of a file that has no bytes is this one.
    void store(Buffer.alloc(0)).catch(refuse);
    // After a refusal, the rest of the body is read and dropped, so that its sender gets the answer.
    const stream = new Writable({
      write: (chunk: Buffer, _encoding, done) =>
        void store(chunk)
          .catch(refuse)
          .then(() => done()),
    });
    written.push(new Promise((resolve) => stream.once('close', resolve)));
    return stream;
  }
  const read = koaBody({
    multipart: true,
    formidable: {
      maxFileSize: Infinity,
      maxFields: 120,
      maxFieldsSize: mostFieldBytes,
      allowEmptyFiles: true,
      minFileSize: 0,
      // Without a content type, which not every client sends, a file would be taken for a field.
      onPart: (part, handle) =>
        handle(
          Object.assign(part, {
            mimetype: part.mimetype ?? (part.originalFilename ? 'text/plain' : null),
          }),
        ),
      // A form whose field was left empty sends a file with no name.
      filter: ({ name, originalFilename }) =>
        !refusal && /^file(\[\])?$/.test(name ?? '') && originalFilename !== '',
      fileWriteStreamHandler: streamFor,
    },
  });
  const whole = Promise.resolve(read(ctx, async () => {})).then(
    () => Promise.all(written),
    (error: unknown) => refuse(explainBodyError(error, inWords)),
  );
  await Promise.race([refused.promise, whole]);
  if (refusal) throw refusal;
  const { file: _file, ...fields } = ctx.request.body as Fields;
  return { fields, uploads };
}
