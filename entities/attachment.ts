// A todo's files are a field of it, so they follow it through copies, moves, the trash and undo.
// store/files.ts has their bytes, which all copies share.
import { randomInt } from 'node:crypto';

export const MOST_ATTACHMENTS = 100;

export interface Attachment {
  /** A copy of the todo has the same one. */
  id: number;
  name: string;
  type: string;
  size: number;
  /** The SHA-256 of its bytes, in hexadecimal. */
  hash: string;
  /** Whose quota it counts against. */
  userId: number;
  /** Its bytes are those of a raster picture, which is all that a browser may show in place. */
  isPicture?: true;
  hasThumbnail?: true;
}

interface HasAttachments {
  attachments?: string | null;
  attachmentCount: number;
}

export const newAttachmentId = (): number => randomInt(1, 2 ** 47);

export function attachmentsOf({ attachments }: Pick<HasAttachments, 'attachments'>): Attachment[] {
  return attachments ? JSON.parse(attachments) : [];
}

export function setAttachments(todo: HasAttachments, attachments: Attachment[]): void {
  todo.attachments = attachments.length > 0 ? JSON.stringify(attachments) : null;
  todo.attachmentCount = attachments.length;
}
