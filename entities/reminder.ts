// Reminders are stored in their todo, so that they go wherever it does: to a repeat's next occurrence,
// into the trash and back. Each is stored in a form that needs no change when the todo's date does.
import { randomInt } from 'node:crypto';
import { addDays, DAY_MS, dayNumber, isDay } from '../server/calendar/days.ts';
import { type Due, parseDue, parseZoned, seenFrom, zonedText } from '../server/calendar/due.ts';
import { instantOf, wallClock } from '../server/calendar/zones.ts';

/** The limit is for one member on one todo. */
export const MOST_REMINDERS = 20;
export const MOST_MINUTES = 366 * 24 * 60;

/** A todo that has only a day counts as due at this time. */
export const MORNING = '09:00';

export interface Timing {
  /** The member's time zone when they set the reminder. */
  zone: string;
  minutesBefore?: number;
  /** A fixed time, which moves as far as the todo's date has moved from `anchor`. */
  at?: number;
  anchor?: string;
}

export interface Reminder extends Timing {
  id: number;
  userId: number;
  /** It is also an iCalendar alarm of the todo: one that all members get, or the member's own that an app sent back. */
  alarm?: 'uploaded' | 'echoed';
  /** Which of the todo's stored alarms that is, from 0. An earlier release did not note it. */
  place?: number;
  /** The reminder was removed, and is kept only to hide that alarm. */
  isOff?: true;
}

interface HasReminders {
  reminders?: string | null;
}

export function remindersIn({ reminders }: HasReminders): Reminder[] {
  return reminders ? JSON.parse(reminders) : [];
}

export function remindersOf(todo: HasReminders, userId: number): Reminder[] {
  return remindersIn(todo).filter((reminder) => reminder.userId === userId && !reminder.isOff);
}

export function setReminders(todo: HasReminders, reminders: Reminder[]): void {
  todo.reminders = reminders.length > 0 ? JSON.stringify(reminders) : null;
}

export function newReminder(timing: Timing, userId: number): Reminder {
  return { ...timing, id: randomInt(1, 2 ** 31), userId };
}

export function timingAt(at: number, due: Due | null, zone: string): Timing {
  return { zone, at, anchor: due ? zonedText(due) : undefined };
}

export function dueInstant(due: Due, zone: string): number {
  return due.instant ?? instantOf(due.day, MORNING, zone);
}

/** A reminder moves by the member's wall clock, so "the evening before at six" holds across daylight saving. */
function movedWith(at: number, anchor: Due, due: Due, zone: string): number | undefined {
  const [from, to, own] = [seenFrom(anchor, zone), seenFrom(due, zone), wallClock(at, zone)];
  if (from.day === to.day && from.time === to.time) return at;
  if (!from.time || !to.time) {
    const day = addDays(own.day, dayNumber(to.day) - dayNumber(from.day));
    return isDay(day) ? instantOf(day, own.time, zone) : undefined;
  }
  const read = ({ day, time }: typeof from): number => Date.parse(`${day}T${time}Z`);
  const moved = new Date(read(own) + read(to) - read(from)).toISOString().slice(0, 19);
  return parseDue(moved, zone)?.instant ?? undefined;
}

const [EARLIEST, LATEST] = [Date.UTC(1001, 0), Date.UTC(9999, 0) - DAY_MS];

/** When a reminder fires for a todo of this date. Undefined if it counts from a date that the todo lacks. */
export function fireAt(
  { zone, minutesBefore = 0, at, anchor }: Timing,
  due: Due | null,
): number | undefined {
  const from = anchor && parseZoned(anchor);
  const instant =
    at === undefined
      ? due && dueInstant(due, zone) - minutesBefore * 60_000
      : from && due
        ? movedWith(at, from, due, zone)
        : at;
  return typeof instant === 'number' && instant > EARLIEST && instant < LATEST
    ? instant
    : undefined;
}
