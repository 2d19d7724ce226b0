// When an uploaded task is due, how it repeats, and which occurrences are taken out of its series.
import { addDays, isDay } from '../../calendar/days.ts';
import { type Due, dueAtInstant, dueOn } from '../../calendar/due.ts';
import { checkSeries, dayFollowing, hasEnded } from '../../calendar/repeat.ts';
import { BadRepeat, checkRule, splitRule, untilAsIso } from '../../calendar/repeat-rule.ts';
import { CalendarZones } from '../ics/calendar-zones.ts';
import type { Fields } from './fields.ts';
import {
  type Component,
  type Line,
  line,
  lineNamed,
  parameterOf,
  parseComponent,
  partsNamed,
  textOfComponent,
  unescaped,
} from './lines.ts';
import { badData } from './refusals.ts';
import { leadOf, shiftedRule } from './starts.ts';
import { dateOf, durationOf, zoneOf } from './times.ts';

export const MOST_EXCEPTIONS = 500;

type Schedule = Pick<Fields, 'due' | 'rule'>;

/** A zone that only the resource describes, such as Outlook's. Reading that may not end. */
function describedDate(dated: Line, calendar: Component, zone: string): Due | undefined {
  const tzid = parameterOf(dated, 'TZID');
  const account = partsNamed(calendar, 'VTIMEZONE').find(
    (each) => unescaped(lineNamed(each, 'TZID')?.value) === tzid,
  );
  if (!account || zoneOf(dated)) return undefined;
  const zones = new CalendarZones();
  zones.describe({
    line: 1,
    kind: account.name,
    text: textOfComponent(account),
    calendar: undefined,
  });
  return zones.read([dated.name, { tzid }, 'date-time', untilAsIso(dated.value.trim())], zone);
}

export function describesOwnZone(text: string): boolean {
  return partsNamed(parseComponent(text), 'VTIMEZONE').some(
    (account) => !zoneOf(line('DUE', '', `;TZID="${lineNamed(account, 'TZID')?.value}"`)),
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
  if (!date || !isDay(date.day)) throw badData(`${dated.name} is not a real date.`);
  return date;
}

/** Null for a rule that Ticklist cannot follow, such as an hourly one. The client goes on following it. */
export function usableRule(task: Component, due: Due, zone: string): string | null {
  const written = lineNamed(task, 'RRULE')?.value;
  if (!written) return null;
  try {
    const rule = shiftedRule(checkRule(written.slice(0, 1000)), leadOf(task, due));
    checkSeries({ rule, from: 'due', start: due.day }, due, zone);
    return rule;
  } catch (error) {
    if (error instanceof BadRepeat) return null;
    throw error;
  }
}

/** A client names occurrences by their starts. */
export function skippedDays({ due, rule }: Schedule, task: Component, ownZone: string): string[] {
  if (!due || !rule) return [];
  const lead = leadOf(task, due);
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
