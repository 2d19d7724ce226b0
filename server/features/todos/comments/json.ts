import { z } from 'zod';
import { isoInstant } from '../../../calendar/days.ts';
import type { CommentRow } from '../../../store/comments.ts';

export const commentSchema = z
  .object({
    id: z.int(),
    text: z.string(),
    userId: z.int().nullable().describe('Null for a deleted account and an imported comment'),
    userName: z.string().nullable(),
    createdAt: z.iso.datetime(),
    editedAt: z.iso.datetime().nullable(),
  })
  .meta({ id: 'Comment' });

export function commentJson(comment: CommentRow): z.output<typeof commentSchema> {
  const { id, text, userId, userName, createdAt, editedAt } = comment;
  const times = { createdAt: isoInstant(createdAt)!, editedAt: isoInstant(editedAt) };
  return { id, text, userId, userName, ...times };
}
