// A member's reminders of one todo, as its page and the JSON give them.
import sql from 'sql-template-tag';
import { fireAt, type Reminder, remindersOf } from '../../../entities/reminder.ts';
import { type Due, dueAtInstant, type Moment } from '../../calendar/due.ts';
import { dueByName, minutesInWords } from '../../calendar/words.ts';
import { isoWithOffset } from '../../calendar/zones.ts';
import type { Visit } from '../../http/visit.ts';

export async function ownReminders({ db, user }: Visit, todoId: number): Promise<Reminder[]> {
  const [row] = await db.query<{ reminders: string | null }>(
    sql`select reminders from todos where id = ${todoId}`,
  );
  return remindersOf(row ?? {}, user.id);
}

export function reminderJson(reminder: Reminder, due: Due | null, zone: string): object {
  const at = fireAt(reminder, due);
  return {
    id: reminder.id,
    at: at === undefined ? null : isoWithOffset(at, zone),
    minutesBefore: reminder.minutesBefore ?? null,
  };
}

export function reminderInWords(reminder: Reminder, due: Due | null, moment: Moment): string {
  const at = fireAt(reminder, due);
  const when =
    at === undefined ? 'once it has a date' : dueByName(dueAtInstant(at, moment.zone), moment);
  return reminder.minutesBefore === undefined
    ? when
    : `${minutesInWords(reminder.minutesBefore).toLowerCase()}, ${when}`;
}
