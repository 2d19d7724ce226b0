// Writes a todo as a CalDAV resource. An uploaded text is kept, except for the lines of fields changed
// since.
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Due } from '../../calendar/due.ts';
import { shiftedRule } from '../ics/start-rule.ts';
import { PRODUCT, utcText } from '../ics/values.ts';
import { describeZone } from '../ics/write-zones.ts';
import type { Foreign } from '../import/imported-todo.ts';
import { movedAlong } from './date-lines.ts';
import { exportedPart, importedPart } from './foreign-properties.ts';
import {
  type Component,
  componentsNamed,
  line,
  lineNamed,
  parameterOf,
  parseComponent,
  replaceLines,
  textOfComponent,
} from './ical-lines.ts';
import { takenStart, writeImportedStart } from './imported-start.ts';
import { daysFromStartToDue, startFor, type StoredDue } from './start-date.ts';
import {
  fieldOfLine,
  fieldsOf,
  LINE_FIELDS,
  linesFor,
  type StoredUpload,
  TASK_FIELDS,
  type TaskField,
  type TaskFields,
} from './task-fields.ts';
import { writeStart } from './write-start.ts';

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

function placeAnchor(task: Component, stored: StoredDue, fields: TaskFields): void {
  const start = startFor(lineNamed(task, 'DTSTART'), stored, fields);
  replaceLines(task, 'DTSTART', start ? [start] : []);
}

function moveAlarms(task: Component, from: Due, to: Due): void {
  // An alarm for a place has a placeholder time in 1976, which must not move.
  for (const alarm of componentsNamed(task, 'VALARM').filter(
    ({ lines }) => !lines.some(({ name }) => name.endsWith('PROXIMITY')),
  ))
    alarm.lines = alarm.lines.map((each) =>
      each.name === 'TRIGGER' ? movedAlong(each, from, to) : each,
    );
}

/** Writes the rule of a todo that has no start, and keeps its DTSTART valid. */
function patchRepeat(
  task: Component,
  stored: StoredDue,
  fields: TaskFields,
  stale: Set<TaskField>,
): void {
  if (stale.has('rule')) replaceLines(task, 'RRULE', linesFor.rule(fields));
  const needsStart = stale.has('rule') && !lineNamed(task, 'DTSTART');
  if (stale.has('due') || needsStart) placeAnchor(task, stored, fields);
  if (!fields.rule || !fields.due || !stale.has('rule')) return;
  const rule = shiftedRule(fields.rule, -daysFromStartToDue(task, fields.due));
  replaceLines(task, 'RRULE', linesFor.rule({ ...fields, rule }));
}

function patched(
  { text, meant: stored }: StoredUpload,
  fields: TaskFields,
  createdAt: number,
  zones: ZoneDescriptions,
): string {
  const meant = { start: null, ...stored };
  const differs = (name: TaskField): boolean =>
    fields[name] !== meant[name] && JSON.stringify(fields[name]) !== JSON.stringify(meant[name]);
  const stale = new Set(TASK_FIELDS.filter(differs));
  // A copy, such as a repeat's next occurrence, must not inherit the original's progress.
  if (stale.has('uid')) stale.add('completedAt');
  if (fields.completedAt !== null && /^RRULE/im.test(text)) stale.add('rule');
  if (stale.size === 0) return text;
  const calendar = parseComponent(text);
  const task = componentsNamed(calendar, 'VTODO')[0]!;
  const hasStart = (meant.start ?? fields.start) !== null;
  const writesStart =
    hasStart && (['start', 'due', 'rule'] as const).some((name) => stale.has(name));
  // A due date that only DTSTART gave needs a line of its own before that moves.
  if (writesStart && !lineNamed(task, 'DUE') && fields.due) stale.add('due');
  for (const name of stale)
    if (name !== 'start' && name !== 'rule')
      replaceLines(task, (old) => fieldOfLine(old) === name, linesFor[name](fields));
  if (stale.has('uid')) replaceLines(task, 'CREATED', [line('CREATED', utcText(createdAt))]);
  // Thunderbird shows this in place of the description.
  if (stale.has('description')) replaceLines(task, 'X-ALT-DESC', []);
  if (writesStart) writeStart(task, meant, fields);
  else patchRepeat(task, stored, fields, stale);
  if (stale.has('due') && meant.due && fields.due) moveAlarms(task, meant.due, fields.due);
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
      ...LINE_FIELDS.flatMap((name) => linesFor[name](fields)),
      line('DTSTAMP', stamp),
      line('CREATED', utcText(createdAt)),
      line('LAST-MODIFIED', stamp),
      ...imported.lines,
    ],
    components: imported.components,
  };
  if (!writeImportedStart(task, fields) && fields.due) placeAnchor(task, { due: null }, fields);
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
  const fields = fieldsOf(todo, null);
  const foreign = exportedPart(writeResource(todo, fields, zones));
  if (fields.start) foreign?.properties.push(takenStart(fields.start, fields.due));
  return foreign;
}
