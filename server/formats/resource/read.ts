// What an uploaded resource means, within a todo's limits. The text itself is kept whole.
import type { Timing } from '../../../entities/reminder.ts';
import { LIMITS, NO_PRIORITY } from '../../../entities/todo-row.ts';
import { addDays, isDay } from '../../calendar/days.ts';
import { type Due, dueAtInstant, dueOn, type Moment } from '../../calendar/due.ts';
import { checkSeries, dayFollowing, hasEnded } from '../../calendar/repeat.ts';
import { BadRepeat, checkRule, splitRule, untilAsIso } from '../../calendar/repeat-rule.ts';
import { firstCharacters, oneLine } from '../../text/phrases.ts';
import { CalendarZones } from '../ics/blocks.ts';
import { timingsIn } from './alarms.ts';
import { FIELD_NAMES, type FieldName, type Fields, fieldSaidBy } from './fields.ts';
import {
  badData,
  type Component,
  type Line,
  line,
  lineNamed,
  parameterOf,
  parseComponent,
  partsNamed,
  textOfComponent,
  unescaped,
  Unmet,
  sendable,
} from './lines.ts';
import { leadOf, shiftedRule } from './starts.ts';
import { dateOf, durationOf, instantAt, zoneOf } from './times.ts';

export const LONGEST_UID = 500;
const MOST_EXCEPTIONS = 500;

export interface Upload extends Omit<Fields, 'order'> {
  order: number | undefined;
  createdAt: number | undefined;
  /** Whether it says when it was completed. */
  isCompletionDated: boolean;
  /** To be kept: all of it, or the series alone if it came with single occurrences. */
  text: string;
  /** Where the series stands once the occurrences that were taken out are passed. Null if it has ended. */
  goesOn?: Due | null;
  occurrences: Upload[];
  /** The due days of the occurrences that are taken out of its series. */
  skips: string[];
  alarms: Timing[];
}

const notOneTask = (why: string): Unmet => new Unmet(403, 'c:valid-calendar-object-resource', why);

function tasksOf(calendar: Component): Component[] {
  if (calendar.name !== 'VCALENDAR') throw badData('This is not a VCALENDAR.');
  const other = calendar.components.find(({ name }) => /^V(EVENT|JOURNAL|FREEBUSY)$/.test(name));
  if (other)
    throw new Unmet(
      403,
      'c:supported-calendar-component',
      `A list holds tasks, and no ${other.name}.`,
    );
  const tasks = partsNamed(calendar, 'VTODO');
  const [uid, another] = new Set(tasks.map((task) => lineNamed(task, 'UID')?.value));
  if (!uid?.trim() || uid.length > LONGEST_UID || another !== undefined)
    throw notOneTask(`A resource is one VTODO, with a UID of at most ${LONGEST_UID} characters.`);
  const [series, ...rest] = tasks.toSorted(
    (a, b) => Number(!lineNamed(b, 'RECURRENCE-ID')) - Number(!lineNamed(a, 'RECURRENCE-ID')),
  );
  if (rest.length > MOST_EXCEPTIONS || rest.some((task) => !lineNamed(task, 'RECURRENCE-ID')))
    throw notOneTask(`A resource is one VTODO, and at most ${MOST_EXCEPTIONS} of its occurrences.`);
  return [series!, ...rest];
}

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

function dueOfTask(task: Component, calendar: Component, ownZone: string): Due | null {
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
function usableRule(task: Component, due: Due, zone: string): string | null {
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

function labelsOfTask({ lines }: Component): string[] {
  const values = lines
    .filter(({ name }) => name === 'CATEGORIES')
    .flatMap(({ value }) => value.match(/(?:\\.|[^\\,]){1,1000}/g) ?? []);
  const labels = values.map((value) =>
    firstCharacters(oneLine(unescaped(value).replaceAll(/, ?/g, ' ')), LIMITS.label).trim(),
  );
  return labels.filter(Boolean).slice(0, LIMITS.labels);
}

function readTask(
  task: Component,
  calendar: Component,
  text: string,
  { now, zone }: Moment,
): Upload {
  const value = (name: string): string => unescaped(lineNamed(task, name)?.value);
  const [status, priority, order] = [
    value('STATUS').trim().toUpperCase(),
    Number(value('PRIORITY')),
    value('X-APPLE-SORT-ORDER').trim(),
  ];
  const completedAt = instantAt(lineNamed(task, 'COMPLETED'), zone);
  const isDone = status
    ? /^(COMPLETED|CANCELLED)$/.test(status)
    : completedAt !== undefined || Number(value('PERCENT-COMPLETE')) === 100;
  const due = dueOfTask(task, calendar, zone);
  const parent = unescaped(task.lines.find((each) => fieldSaidBy(each) === 'parent')?.value);
  return {
    uid: value('UID'),
    title: firstCharacters(oneLine(value('SUMMARY')), LIMITS.title).trim() || 'Untitled',
    description: firstCharacters(value('DESCRIPTION'), LIMITS.description),
    completedAt: isDone ? (completedAt ?? now) : null,
    isCompletionDated: completedAt !== undefined,
    priority: priority > 0 ? Math.sign(priority - 5) + 2 : NO_PRIORITY,
    labels: labelsOfTask(task),
    due,
    rule: due && usableRule(task, due, zone),
    parent: parent.slice(0, LONGEST_UID) || null,
    order: /^-?\d{1,15}$/.test(order) ? Number(order) : undefined,
    createdAt: instantAt(lineNamed(task, 'CREATED'), zone),
    text,
    occurrences: [],
    skips: [],
    alarms: timingsIn(task, due, zone),
  };
}

/** A client names occurrences by their starts. */
function skippedDays({ due, rule }: Upload, task: Component, ownZone: string): string[] {
  if (!due || !rule) return [];
  const lead = leadOf(task, due);
  return task.lines
    .filter(({ name }) => name === 'EXDATE')
    .flatMap((each) => each.value.split(',').map((value) => ({ ...each, value })))
    .slice(-2 * MOST_EXCEPTIONS)
    .flatMap((each) => dateOf(each, due.zone ?? ownZone) ?? [])
    .map(({ day }) => addDays(day, lead));
}

function afterExceptions(
  { due, rule }: Upload,
  skips: Set<string>,
  ownZone: string,
): Due | null | undefined {
  if (!due || !rule || !skips.has(due.day)) return undefined;
  let day: string | undefined = due.day;
  while (day && skips.has(day)) day = dayFollowing({ rule, from: 'due', start: due.day }, day);
  const next = day ? dueOn(day, due.time, due.zone) : null;
  return next && hasEnded(splitRule(rule), next, due.zone ?? ownZone) ? null : next;
}

/**
 * An occurrence that comes inside its series becomes a resource of its own, and an EXDATE of the
 * series: Tasks.org gives up a whole list at a resource with two VTODOs.
 */
export function readResource(sent: string, moment: Moment): Upload {
  const text = sendable(sent);
  const calendar = parseComponent(text);
  const [series, ...singles] = tasksOf(calendar) as [Component, ...Component[]];
  const zones = calendar.components.filter(({ name }) => name !== 'VTODO');
  const alone = (task: Component): string =>
    textOfComponent({ ...calendar, components: [...zones, task] });
  if (singles.length * alone({ ...series, lines: [] }).length > 5_000_000)
    throw notOneTask('The series has too many occurrences of its own.');
  const occurrences = singles.map((task) => {
    const { value, parameters } = lineNamed(task, 'RECURRENCE-ID')!;
    const uid = line('UID', `${lineNamed(task, 'UID')?.value}#${value.slice(0, 16)}`);
    series.lines.push(line('EXDATE', value, parameters.replace(/;RANGE=[^;]*/i, '')));
    task.lines = [
      uid,
      ...task.lines.filter(({ name }) => !/^(UID|RECURRENCE-ID|RRULE|EXDATE)$/.test(name)),
    ];
    return readTask(task, calendar, alone(task), moment);
  });
  const upload = readTask(series, calendar, singles.length > 0 ? alone(series) : text, moment);
  const skips = skippedDays(upload, series, moment.zone);
  return {
    ...upload,
    goesOn: afterExceptions(upload, new Set(skips), moment.zone),
    occurrences,
    skips,
  };
}

/** The fields whose lines a client has changed, however it has folded and sorted them. */
export function changedBetween(served: string, uploaded: string): Set<FieldName> {
  const [before, after] = [served, uploaded].map((text) => {
    const { lines } = partsNamed(parseComponent(text), 'VTODO')[0]!;
    const hasDue = lines.some(({ name }) => name === 'DUE');
    const says = (each: Line, name: FieldName): boolean =>
      fieldSaidBy(each) === name ||
      (name === 'due' && !hasDue && /^(DTSTART|RRULE)$/.test(each.name));
    return (name: FieldName): string =>
      lines
        .filter((each) => says(each, name))
        .map((each) => `${each.name}${each.parameters}:${each.value}`)
        .sort()
        .join('\n');
  });
  return new Set(FIELD_NAMES.filter((name) => before!(name) !== after!(name)));
}
