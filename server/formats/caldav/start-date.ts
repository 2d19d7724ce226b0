// A task's DTSTART. Ticklist has no such field, but iCalendar counts a repeat from it. It must be a
// day if the due date is one, a time if that is a time, and never after it.
import { addDays, dayNumber, isDay } from '../../calendar/days.ts';
import { type Due, dueAtInstant, dueOn, isSameDue } from '../../calendar/due.ts';
import { DAY_CODES, joinRule, splitRule, untilAsIso } from '../../calendar/repeat-rule.ts';
import { dateLine, dateOf, instantAt, movedAlong } from './date-lines.ts';
import { type Component, type Line, lineNamed, parameterOf } from './ical-lines.ts';
import type { TaskFields } from './task-fields.ts';

/** How many days before it is due a task starts. */
export function daysFromStartToDue(task: Component, due: Due): number {
  const start = dateOf(lineNamed(task, 'DTSTART'), due.zone ?? 'UTC');
  return start ? dayNumber(due.day) - dayNumber(start.day) : 0;
}

/**
 * Shifts a rule by some days. A rule that cannot be shifted, such as "the second Monday", stays as it
 * is.
 */
export function shiftedRule(text: string, days: number): string {
  const rule = splitRule(text);
  const { BYDAY, BYMONTHDAY, BYSETPOS, FREQ, UNTIL, WKST = 'MO' } = rule;
  if (days === 0 || BYSETPOS || /\d/.test(BYDAY ?? '')) return text;
  const later = (code: string): string => DAY_CODES.at((DAY_CODES.indexOf(code) + days) % 7)!;
  const dates = BYMONTHDAY?.split(',').map(Number);
  if (dates?.some((date) => Math.min(date, date + days) < 1 || Math.max(date, date + days) > 28))
    return text;
  const last = UNTIL && addDays(untilAsIso(UNTIL).slice(0, 10), days);
  return joinRule({
    ...rule,
    BYDAY: BYDAY?.split(',').map(later).join(),
    BYMONTHDAY: dates?.map((date) => date + days).join(),
    WKST: FREQ === 'WEEKLY' && BYDAY && rule.INTERVAL ? later(WKST) : rule.WKST,
    UNTIL: last && isDay(last) ? last.replaceAll('-', '') + UNTIL.slice(8) : UNTIL,
  });
}

function ofKind(start: Line, due: Due): Line | undefined {
  const date = dateOf(start, due.zone ?? 'UTC');
  if (!date) return undefined;
  if ((date.time === null) !== (due.time === null))
    return dateLine('DTSTART', dueOn(date.day, '00:00', due.zone));
  const isFloating =
    date.instant !== null && !start.value.trim().endsWith('Z') && !parameterOf(start, 'TZID');
  return isFloating ? dateLine('DTSTART', dueAtInstant(date.instant, date.zone)) : start;
}

/** The start after the due date has moved. It stays while it is valid, but a repeat's start moves along. */
export function startFor(
  old: Line | undefined,
  from: Due | null,
  { due, rule, completedAt }: TaskFields,
): Line | undefined {
  const start = dateOf(old, from?.zone ?? 'UTC');
  const wasDue = start && from && isSameDue(start, from);
  if (!due) return wasDue ? undefined : old;
  const [own, zone] = [dateLine('DTSTART', due), due.zone ?? 'UTC'];
  if (!old) return rule && completedAt === null ? own : undefined;
  const moved = ofKind(rule && from ? movedAlong(old, from, due) : old, due);
  return moved && !(rule && wasDue) && instantAt(moved, zone)! <= instantAt(own, zone)!
    ? moved
    : own;
}
