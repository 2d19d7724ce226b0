import { type Day, DAY_MS, dayNumber } from '../../calendar/days.ts';
import { type Due, isSameDue, parseDue, startOfDue } from '../../calendar/due.ts';
import { untilAsIso } from '../../calendar/repeat-rule.ts';
import { instantOf } from '../../calendar/zones.ts';
import { utcText, zoneNamed } from '../ics/values.ts';
import { type Line, line, parameterOf } from './ical-lines.ts';
import { withoutTimeMark } from './tasks-org.ts';

export function dateLine(name: string, { day, time, zone, instant }: Due): Line {
  const date = day.replaceAll('-', '');
  if (time === null) return line(name, date, ';VALUE=DATE');
  // When the clocks go back, a local time means the first of its two instants, so the second is
  // written in UTC.
  if (zone === 'UTC' || instantOf(day, time, zone) !== instant) return line(name, utcText(instant));
  return line(name, `${date}T${time.replaceAll(':', '').padEnd(6, '0')}`, `;TZID=${zone}`);
}

export const isTimed = ({ value }: Line): boolean => value.includes('T');

export const isFloating = (dated: Line): boolean =>
  isTimed(dated) && !dated.value.trim().endsWith('Z') && !parameterOf(dated, 'TZID');

/** Two times are compared as instants, and anything else by its day. */
export function isAfter(a: Due, b: Due): boolean {
  return a.instant === null || b.instant === null ? a.day > b.day : a.instant > b.instant;
}

/** Whether a DTSTART only repeats the due date, as a time or as its day. */
export function isOnDue(start: Due, due: Due): boolean {
  return start.time === null || due.time === null ? start.day === due.day : isSameDue(start, due);
}

/** A DTSTART at the beginning of a day, written in the way that DUE is. */
export function midnightLike(due: Line, day: Day, zone: string): Line {
  const local = day.replaceAll('-', '') + (isTimed(due) ? 'T000000' : '');
  const isInUtc = due.value.trim().endsWith('Z');
  return line('DTSTART', isInUtc ? utcText(instantOf(day, '00:00', zone)) : local, due.parameters);
}

export function zoneOf(dated: Line): string | undefined {
  const name = parameterOf(dated, 'TZID');
  return name && zoneNamed(name);
}

/** A time in UTC, in no zone or in an unknown one is kept in `zone`. */
export function dateOf(dated: Line | undefined, zone: string): Due | undefined {
  if (!dated) return undefined;
  const value = withoutTimeMark(dated.name, dated.value.trim());
  return parseDue(untilAsIso(value), zoneOf(dated) ?? zone);
}

export function instantAt(dated: Line | undefined, zone: string): number | undefined {
  const date = dateOf(dated, zone);
  return date && startOfDue(date, zone);
}

/** `-PT15M` in milliseconds. */
export function durationOf(value = ''): number | undefined {
  const [whole, sign, ...parts] =
    /^([+-]?)P(?=.)(?:(\d{1,4})W)?(?:(\d{1,5})D)?(?:T(?:(\d{1,6})H)?(?:(\d{1,8})M)?(?:(\d{1,9})S)?)?$/.exec(
      value.trim(),
    ) ?? [];
  const length = [7 * DAY_MS, DAY_MS, 3_600_000, 60_000, 1000].reduce(
    (sum, unit, at) => sum + unit * Number(parts[at] ?? 0),
    0,
  );
  return whole ? (sign === '-' ? -length : length) : undefined;
}

/** How far a todo has moved: in time, or by the clock on the wall. */
function distance(from: Due, to: Due, by: 'time' | 'clock'): number {
  if (from.instant === null || to.instant === null)
    return (dayNumber(to.day) - dayNumber(from.day)) * DAY_MS;
  if (by === 'time' || from.zone !== to.zone) return to.instant - from.instant;
  return Date.parse(`${to.day}T${to.time}Z`) - Date.parse(`${from.day}T${from.time}Z`);
}

/** A line's date, moved as far as its todo has, and written as it was. */
export function movedAlong(dated: Line, from: Due, to: Due): Line {
  const [value, at] = [dated.value.trim(), instantAt({ ...dated, parameters: '' }, 'UTC')];
  if (at === undefined) return dated;
  const moved = utcText(at + distance(from, to, value.endsWith('Z') ? 'time' : 'clock'));
  return /^\d{8}T/.test(moved)
    ? line(dated.name, moved.slice(0, value.length), dated.parameters)
    : dated;
}
