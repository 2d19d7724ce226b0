import { z } from 'zod';
import { type Changes, EVENT_TYPES, type FieldValue } from '../../../entities/event.ts';
import { isoInstant } from '../../calendar/days.ts';
import { formatDue, parseZoned } from '../../calendar/due.ts';
import type { EventRow } from '../../store/activity.ts';

const value = z.union([z.string(), z.int(), z.array(z.string()), z.array(z.int()), z.null()]);

export const eventSchema = z
  .object({
    id: z.int(),
    type: z.enum(EVENT_TYPES),
    at: z.iso.datetime(),
    userId: z.int().nullable().describe('Null for a deleted account'),
    userName: z.string().nullable(),
    listId: z.int(),
    todoId: z.int().nullable(),
    title: z.string().nullable().describe('The todo’s title at the time'),
    changes: z.record(z.string(), z.object({ from: value, to: value })),
    commentId: z.int().optional(),
    count: z.int().optional().describe('How many todos were imported'),
  })
  .meta({ id: 'Event' });

function changesJson(changes: Changes, zone: string): Changes {
  if (!changes.dueAt) return changes;
  function seen(stored: FieldValue): string | null {
    const due = stored && parseZoned(String(stored));
    return due ? formatDue(due, zone) : null;
  }
  return { ...changes, dueAt: { from: seen(changes.dueAt.from), to: seen(changes.dueAt.to) } };
}

export function eventJson(event: EventRow, zone: string): z.output<typeof eventSchema> {
  const { id, type, userId, userName, listId, todoId, title } = event;
  return {
    id,
    type,
    at: isoInstant(event.at)!,
    userId,
    userName,
    listId,
    todoId,
    title,
    changes: changesJson(event.changes, zone),
    commentId: type === 'comment.created' ? event.subjectId! : undefined,
    count: type === 'list.imported' ? event.count! : undefined,
  };
}
