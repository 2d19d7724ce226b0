// When an uploaded task is due, how it repeats, and which occurrences are taken out of its series.
import { addDays, isDay } from '../../calendar/days.ts';
import { type Due, dueAtInstant, dueOn } from '../../calendar/due.ts';
import { BadRepeat, checkRule, splitRule, untilAsIso } from '../../calendar/repeat-rule.ts';
import { checkSeries, dayFollowing, hasEnded } from '../../calendar/repeat.ts';
import { CalendarZones } from '../ics/read-zones.ts';
import { ruleOfDueDates } from '../ics/start-rule.ts';
import { dateOf, durationOf, zoneOf } from './date-lines.ts';
import { badData } from './errors.ts';
import {
  type Component,
  componentsNamed,
  type Line,
  line,
  lineNamed,
  parameterOf,
  parseComponent,
  textOfComponent,
  unescaped,
} from './ical-lines.ts';
import { daysFromStartToDue } from './start-date.ts';
import type { TaskFields } from './task-fields.ts';
import { isPlainDay, withoutTimeMark } from './tasks-org.ts';

export const MOST_EXCEPTIONS = 500;

type Schedule = Pick<TaskFields, 'due' | 'rule'>;

/**
 * Reads a date in a zone that only the resource defines, as Outlook's are. This may never end, so it
 * runs in a thread.
 */
export function describedDate(dated: Line, calendar: Component, zone: string): Due | undefined {
  const tzid = parameterOf(dated, 'TZID');
  const definition = componentsNamed(calendar, 'VTIMEZONE').find(
    (each) => unescaped(lineNamed(each, 'TZID')?.value) === tzid,
  );
  if (!definition || zoneOf(dated)) return undefined;
  const zones = new CalendarZones();
  zones.describe({
    line: 1,
    kind: definition.name,
    text: textOfComponent(definition),
    calendar: undefined,
  });
  const value = untilAsIso(withoutTimeMark(dated.name, dated.value.trim()));
  return zones.read([dated.name, { tzid }, 'date-time', value], zone);
}

export function describesOwnZone(text: string): boolean {
  return componentsNamed(parseComponent(text), 'VTIMEZONE').some(
    (definition) => !zoneOf(line('DUE', '', `;TZID="${lineNamed(definition, 'TZID')?.value}"`)),
  );
}

export function dueOfTask(task: Component, calendar: Component, ownZone: string): Due | null {
  const [due, start, rule] = ['DUE', 'DTSTART', 'RRULE'].map((name) => lineNamed(task, name));
  const length = due ? undefined : durationOf(lineNamed(task, 'DURATION')?.value);
  const dated = due ?? (rule || length !== undefined ? start : undefined);
  if (!dated) return null;
  // A repeat that is written in UTC keeps its hour in UTC.
  const zone = rule && dated.value.trim().endsWith('Z') ? 'UTC' : ownZone;
  let date = describedDate(dated, calendar, zone) ?? dateOf(dated, zone);
  if (date && length) {
    const end = dueAtInstant((date.instant ?? Date.parse(date.day)) + length, date.zone ?? 'UTC');
    date = date.time === null ? dueOn(end.day) : end;
  }
  if (date && due && isPlainDay(due, task, calendar)) date = dueOn(date.day);
  if (!date || !isDay(date.day)) throw badData(`${dated.name} is not a real date.`);
  return date;
}

/**
 * Gives null for a rule that Ticklist cannot follow, such as an hourly one. The client still follows
 * it.
 */
export function usableRule(task: Component, due: Due, zone: string): string | null {
  const written = lineNamed(task, 'RRULE')?.value;
  if (!written) return null;
  try {
    const lead = daysFromStartToDue(task, due);
    const rule = ruleOfDueDates(checkRule(written.slice(0, 1000)), due, lead);
    checkSeries({ rule, from: 'due', start: due.day }, due, zone);
    return rule;
  } catch (error) {
    if (error instanceof BadRepeat) return null;
    throw error;
  }
}

/** The excluded due days. A client names an occurrence by its start, so each is shifted to its due day. */
export function skippedDays({ due, rule }: Schedule, task: Component, ownZone: string): string[] {
  if (!due || !rule) return [];
  const lead = daysFromStartToDue(task, due);
  return task.lines
    .filter(({ name }) => name === 'EXDATE')
    .flatMap((each) => each.value.split(',').map((value) => ({ ...each, value })))
    .slice(-2 * MOST_EXCEPTIONS)
    .flatMap((each) => dateOf(each, due.zone ?? ownZone) ?? [])
    .map(({ day }) => addDays(day, lead));
}

export function afterExceptions(
  { due, rule }: Schedule,
  skips: Set<string>,
  ownZone: string,
): Due | null | undefined {
  if (!due || !rule || !skips.has(due.day)) return undefined;
  let day: string | undefined = due.day;
  while (day && skips.has(day)) day = dayFollowing({ rule, from: 'due', start: due.day }, day);
  const next = day ? dueOn(day, due.time, due.zone) : null;
  return next && hasEnded(splitRule(rule), next, due.zone ?? ownZone) ? null : next;
}
