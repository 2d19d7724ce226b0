// From an upload to a stored file, which a todo can then be given.
import { type Attachment, newAttachmentId } from '../../../../entities/attachment.ts';
import type { Database } from '../../../database/database.ts';
import type { Upload } from '../../../http/multipart.ts';
import type { Author } from '../../../store/change.ts';
import { storeFile } from '../../../store/files.ts';
import { fileName } from '../../../text/files.ts';
import { thumbnailOf } from './thumbnail.ts';

/** What every browser shows, and none runs. */
const PICTURE = /^image\/(jpeg|png|apng|gif|webp|avif)$/;

/** A file's first bytes say what it is. */
const SIGNATURE_BYTES = 4100;

export const UNKNOWN_TYPE = 'application/octet-stream';

/** By its bytes. Text has no signature, so its sender is believed, which never makes it a picture. */
async function typeOf({ spool, type }: Upload): Promise<string> {
  const { fileTypeFromBuffer } = await import('file-type');
  const found = await fileTypeFromBuffer(await spool.read(0, Buffer.alloc(SIGNATURE_BYTES))).catch(
    () => undefined,
  );
  const [stated] = /^[a-z]{1,20}\/[\w.+-]{1,100}(?=;|$)/.exec(type.toLowerCase()) ?? [];
  return found?.mime.split(';')[0] ?? (stated && !PICTURE.test(stated) ? stated : UNKNOWN_TYPE);
}

export async function storeUpload(
  db: Database,
  { userId, moment }: Author,
  upload: Upload,
): Promise<Attachment> {
  const [{ spool }, type] = [upload, await typeOf(upload)];
  const isPicture = PICTURE.test(type) || undefined;
  const thumbnail = isPicture && (await thumbnailOf(spool));
  await storeFile(db, spool, { userId, now: moment.now, thumbnail });
  return {
    id: newAttachmentId(),
    name: fileName(upload.name),
    type,
    size: spool.size,
    hash: spool.hash,
    userId,
    isPicture,
    hasThumbnail: thumbnail && true,
  };
}
