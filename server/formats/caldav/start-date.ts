// The DTSTART of a todo that has no start: a repeat's anchor, or a line that an earlier release kept. It
// must be a day if the due date is one, a time if that is a time, and never after it.
import { dayNumber } from '../../calendar/days.ts';
import { type Due, dueAtInstant, dueOn, isSameDue } from '../../calendar/due.ts';
import { dateLine, dateOf, instantAt, isFloating, movedAlong } from './date-lines.ts';
import { type Component, type Line, lineNamed } from './ical-lines.ts';
import type { StoredUpload, TaskFields } from './task-fields.ts';

export type StoredDue = Pick<StoredUpload['meant'], 'due' | 'start'>;

/** How many days before it is due a task starts. */
export function daysFromStartToDue(task: Component, due: Due): number {
  const start = dateOf(lineNamed(task, 'DTSTART'), due.zone ?? 'UTC');
  return start ? dayNumber(due.day) - dayNumber(start.day) : 0;
}

function ofKind(start: Line, due: Due): Line | undefined {
  const date = dateOf(start, due.zone ?? 'UTC');
  if (!date) return undefined;
  if ((date.time === null) !== (due.time === null))
    return dateLine('DTSTART', dueOn(date.day, '00:00', due.zone));
  return date.instant !== null && isFloating(start)
    ? dateLine('DTSTART', dueAtInstant(date.instant, date.zone))
    : start;
}

/** The start after the due date has moved. It stays while it is valid, but a repeat's start moves along. */
export function startFor(
  old: Line | undefined,
  { due: from, start: storedStart }: StoredDue,
  { due, rule, completedAt }: TaskFields,
): Line | undefined {
  const start = dateOf(old, from?.zone ?? 'UTC');
  const wasDue = start && from && isSameDue(start, from);
  if (!due) return wasDue ? undefined : old;
  const [own, zone] = [dateLine('DTSTART', due), due.zone ?? 'UTC'];
  if (!old) return rule && completedAt === null ? own : undefined;
  // Left behind, a DTSTART that only repeated the due date would pass for a start. What an earlier
  // release stored is served as it was then.
  if (wasDue && (rule || storedStart !== undefined)) return own;
  const moved = ofKind(rule && from ? movedAlong(old, from, due) : old, due);
  return moved && instantAt(moved, zone)! <= instantAt(own, zone)! ? moved : own;
}
