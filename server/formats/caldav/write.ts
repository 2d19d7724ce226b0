// Writes a todo as a CalDAV resource. An uploaded text is kept, except for the lines of fields changed
// since.
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Due } from '../../calendar/due.ts';
import { PRODUCT, utcText } from '../ics/values.ts';
import { describeZone } from '../ics/write-zones.ts';
import type { Foreign } from '../import/imported-todo.ts';
import { movedAlong } from './date-lines.ts';
import { exportedPart, importedPart } from './foreign-properties.ts';
import {
  type Component,
  componentsNamed,
  type Line,
  line,
  lineNamed,
  parameterOf,
  parseComponent,
  textOfComponent,
} from './ical-lines.ts';
import { daysFromStartToDue, shiftedRule, startFor } from './start-date.ts';
import {
  fieldOfLine,
  fieldsOf,
  linesFor,
  type StoredUpload,
  TASK_FIELDS,
  type TaskField,
  type TaskFields,
} from './task-fields.ts';

const HEAD = [line('VERSION', '2.0'), line('PRODID', PRODUCT)];

/**
 * Few years are described, as every resource repeats its zone. Beyond them, clients go by the zone's
 * name.
 */
const ZONE_YEARS = 2;

/** The VTIMEZONEs that one response has worked out so far. Each takes five times as long as a todo. */
export type ZoneDescriptions = Map<string, Component>;

function describeZoneOf(due: Due | null, calendar: Component, zones: ZoneDescriptions): void {
  if (!due?.zone || due.zone === 'UTC') return;
  if (
    componentsNamed(calendar, 'VTIMEZONE').some(
      (zone) => lineNamed(zone, 'TZID')?.value === due.zone,
    )
  )
    return;
  const year = parseInt(due.day);
  const key = `${due.zone} ${year}`;
  if (!zones.has(key))
    zones.set(key, parseComponent([...describeZone(due.zone, year, year, ZONE_YEARS)].join('')));
  calendar.components.unshift(zones.get(key)!);
}

/** Puts the new lines where the first of the old ones stood. */
function replace(task: Component, isOld: (old: Line) => boolean, lines: Line[]): void {
  const at = task.lines.findIndex(isOld);
  task.lines = task.lines
    .filter((each) => !isOld(each))
    .toSpliced(at < 0 ? Infinity : at, 0, ...lines);
}

function reschedule(task: Component, from: Due | null, fields: TaskFields): void {
  const start = startFor(lineNamed(task, 'DTSTART'), from, fields);
  replace(task, ({ name }) => name === 'DTSTART', start ? [start] : []);
  const { due } = fields;
  if (!from || !due) return;
  // An alarm for a place has a placeholder time in 1976, which must not move.
  for (const alarm of componentsNamed(task, 'VALARM').filter(
    ({ lines }) => !lines.some(({ name }) => name.endsWith('PROXIMITY')),
  ))
    alarm.lines = alarm.lines.map((each) =>
      each.name === 'TRIGGER' ? movedAlong(each, from, due) : each,
    );
}

function patched(
  { text, meant }: StoredUpload,
  fields: TaskFields,
  createdAt: number,
  zones: ZoneDescriptions,
): string {
  const differs = (name: TaskField): boolean =>
    fields[name] !== meant[name] && JSON.stringify(fields[name]) !== JSON.stringify(meant[name]);
  const stale = new Set(TASK_FIELDS.filter(differs));
  // A copy, such as a repeat's next occurrence, must not inherit the original's progress.
  if (stale.has('uid')) stale.add('completedAt');
  if (fields.completedAt !== null && /^RRULE/im.test(text)) stale.add('rule');
  if (stale.size === 0) return text;
  const calendar = parseComponent(text);
  const task = componentsNamed(calendar, 'VTODO')[0]!;
  for (const name of stale)
    replace(task, (old) => fieldOfLine(old) === name, linesFor[name](fields));
  if (stale.has('uid'))
    replace(task, ({ name }) => name === 'CREATED', [line('CREATED', utcText(createdAt))]);
  // Thunderbird shows this in place of the description.
  if (stale.has('description')) replace(task, ({ name }) => name === 'X-ALT-DESC', []);
  const needsStart = stale.has('rule') && !lineNamed(task, 'DTSTART');
  if (stale.has('due') || needsStart) reschedule(task, meant.due, fields);
  if (fields.rule && fields.due && stale.has('rule')) {
    const rule = shiftedRule(fields.rule, -daysFromStartToDue(task, fields.due));
    replace(task, ({ name }) => name === 'RRULE', linesFor.rule({ ...fields, rule }));
  }
  if (task.lines.some((each) => parameterOf(each, 'TZID') === fields.due?.zone) && stale.has('due'))
    describeZoneOf(fields.due, calendar, zones);
  return textOfComponent(calendar);
}

function written(
  { createdAt, editedAt, foreignData }: TodoState,
  fields: TaskFields,
  zones: ZoneDescriptions,
): string {
  const stamp = utcText(Math.max(createdAt, editedAt ?? 0, fields.completedAt ?? 0));
  const imported = importedPart(foreignData);
  const task = {
    name: 'VTODO',
    lines: [
      ...TASK_FIELDS.flatMap((name) => linesFor[name](fields)),
      line('DTSTAMP', stamp),
      line('CREATED', utcText(createdAt)),
      line('LAST-MODIFIED', stamp),
      ...imported.lines,
    ],
    components: imported.components,
  };
  if (fields.due) reschedule(task, null, fields);
  const calendar = { name: 'VCALENDAR', lines: HEAD, components: [task] };
  describeZoneOf(fields.due, calendar, zones);
  return textOfComponent(calendar);
}

export function writeResource(
  todo: TodoState,
  fields: TaskFields,
  zones: ZoneDescriptions,
): string {
  return todo.davData
    ? patched(JSON.parse(todo.davData), fields, todo.createdAt, zones)
    : written(todo, fields, zones);
}

export function foreignPartOf(todo: TodoState, zones: ZoneDescriptions): Foreign | undefined {
  return exportedPart(writeResource(todo, fieldsOf(todo, null), zones));
}
