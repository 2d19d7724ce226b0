import { z } from 'zod';
import { NOTIFICATION_KINDS } from '../../../entities/notification.ts';
import { fireAt, type Reminder } from '../../../entities/reminder.ts';
import { isoInstant } from '../../calendar/days.ts';
import type { Due } from '../../calendar/due.ts';
import { isoWithOffset } from '../../calendar/zones.ts';
import type { NotificationRow } from '../../store/notifications.ts';

export const reminderSchema = z
  .object({ id: z.int(), at: z.string().nullable(), minutesBefore: z.int().nullable() })
  .meta({ id: 'Reminder' });

export const notificationSchema = z
  .object({
    id: z.int(),
    kind: z.enum(NOTIFICATION_KINDS),
    todoId: z.int().nullable(),
    title: z.string(),
    body: z.string(),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: 'Notification' });

export function reminderJson(
  reminder: Reminder,
  due: Due | null,
  zone: string,
): z.output<typeof reminderSchema> {
  const at = fireAt(reminder, due);
  return {
    id: reminder.id,
    at: at === undefined ? null : isoWithOffset(at, zone),
    minutesBefore: reminder.minutesBefore ?? null,
  };
}

export function notificationJson(row: NotificationRow): z.output<typeof notificationSchema> {
  const { id, kind, todoId, title, body, createdAt } = row;
  return { id, kind, todoId: todoId || null, title, body, createdAt: isoInstant(createdAt)! };
}
