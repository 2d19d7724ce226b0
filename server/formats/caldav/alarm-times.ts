// When a VALARM rings.
import {
  dueInstant,
  fireAt,
  MORNING,
  MOST_MINUTES,
  MOST_REMINDERS,
  type Timing,
  timingAt,
} from '../../../entities/reminder.ts';
import { DAY_MS } from '../../calendar/days.ts';
import { type Due, startOfDue } from '../../calendar/due.ts';
import { dateOf, durationOf } from './date-lines.ts';
import {
  type Component,
  componentsNamed,
  type Line,
  lineNamed,
  parameterOf,
} from './ical-lines.ts';

const HOUR_MS = 3_600_000;
const MORNING_MS = parseInt(MORNING) * HOUR_MS;

/** The night is as long as midnight is before the morning, so what is moved out of it falls in the day. */
const NIGHT = { from: 22 * HOUR_MS, until: 7 * HOUR_MS };

export interface AlarmTiming extends Timing {
  /** Which of its task's VALARMs it is, from 0. */
  place: number;
}

function timingBefore(milliseconds: number, zone: string): Timing | undefined {
  const minutesBefore = Math.round(milliseconds / 60_000) || 0;
  return Math.abs(minutesBefore) <= MOST_MINUTES ? { zone, minutesBefore } : undefined;
}

/** iCalendar counts from the midnight of a todo that has only a day. */
export function timingBy(offset: number, due: Due, zone: string): Timing | undefined {
  return timingBefore(dueInstant(due, zone) - startOfDue(due, zone) - offset, zone);
}

/**
 * An alarm such as "when due" or "15 minutes before" names no time on a plain day, and would ring at
 * night if it counted from midnight. One that lies some hours into a day does name a time, except from
 * Tasks.org, which never counts from midnight.
 */
function countsFromMorning(alarm: Component, offset: number): boolean {
  const time = ((offset % DAY_MS) + DAY_MS) % DAY_MS;
  const namesTime =
    offset > 0 && time > 0 && !/\bTasks\.org\b/.test(lineNamed(alarm, 'DESCRIPTION')?.value ?? '');
  return !namesTime && (time >= NIGHT.from || time < NIGHT.until);
}

export const isFromEnd = (trigger: Line): boolean =>
  /^end$/i.test(parameterOf(trigger, 'RELATED') ?? '');

/**
 * Gives undefined for an alarm that has no time, such as one for a place. `isLiteral` counts from
 * midnight in every case, as the reminders that an earlier release made do.
 */
export function timingOf(
  alarm: Component,
  task: Component,
  due: Due | null,
  zone: string,
  isLiteral = false,
): Timing | undefined {
  const trigger = lineNamed(alarm, 'TRIGGER');
  const isSilent =
    lineNamed(alarm, 'ACTION')?.value === 'NONE' ||
    alarm.lines.some(({ name }) => name.endsWith('PROXIMITY'));
  if (!trigger || isSilent) return undefined;
  const offset = durationOf(trigger.value);
  if (offset === undefined) {
    const date = dateOf(trigger, zone);
    return date && timingAt(startOfDue(date, zone), due, zone);
  }
  const isFromMorning = !isLiteral && countsFromMorning(alarm, offset);
  const startZone = due?.zone ?? zone;
  const start = dateOf(lineNamed(task, 'DTSTART'), startZone);
  const startsAt = start && startOfDue(start, startZone);
  if (startsAt === undefined || isFromEnd(trigger) || (due && startsAt === startOfDue(due, zone))) {
    if (!due) return undefined;
    return due.time === null && isFromMorning
      ? timingBefore(-offset, zone)
      : timingBy(offset, due, zone);
  }
  // Beside a due time, a start that is only a day has to be written as its midnight.
  const isPlainDay = (start?.time ?? '00:00') === '00:00';
  return timingAt(startsAt + offset + (isPlainDay && isFromMorning ? MORNING_MS : 0), due, zone);
}

export function alarmsOf(task: Component): Component[] {
  return componentsNamed(task, 'VALARM').slice(0, 10 * MOST_REMINDERS);
}

export function timingsIn(task: Component, due: Due | null, zone: string): AlarmTiming[] {
  return alarmsOf(task).flatMap((alarm, place) => {
    const timing = timingOf(alarm, task, due, zone);
    return timing && fireAt(timing, due) !== undefined ? { ...timing, place } : [];
  });
}
