// A todo as a CalDAV resource: what was uploaded, with only those lines changed whose fields have.
import { LRUCache } from 'lru-cache';
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Due } from '../../calendar/due.ts';
import type { Foreign } from '../entries/entry.ts';
import { PRODUCT, utcText } from '../ics/values.ts';
import { describeZone } from '../ics/zones.ts';
import {
  FIELD_NAMES,
  type FieldName,
  type Fields,
  fieldSaidBy,
  fieldsOf,
  type Kept,
  linesFor,
} from './fields.ts';
import { exportedPart, importedPart } from './foreign.ts';
import {
  type Component,
  type Line,
  line,
  lineNamed,
  parameterOf,
  parseComponent,
  partsNamed,
  textOfComponent,
} from './lines.ts';
import { leadOf, shiftedRule, startFor } from './starts.ts';
import { movedAlong } from './times.ts';

const HEAD = [line('VERSION', '2.0'), line('PRODID', PRODUCT)];

/** Every resource repeats its zone, and clients go by the zone's name beyond these years. */
const ZONE_YEARS = 2;

const described = new LRUCache<string, Component>({
  max: 500,
  memoMethod(key) {
    const [zone = '', year] = key.split(' ');
    return parseComponent([...describeZone(zone, Number(year), Number(year), ZONE_YEARS)].join(''));
  },
});

function describeZoneOf(due: Due | null, calendar: Component): void {
  if (!due?.zone || due.zone === 'UTC') return;
  if (partsNamed(calendar, 'VTIMEZONE').some((zone) => lineNamed(zone, 'TZID')?.value === due.zone))
    return;
  calendar.components.unshift(described.memo(`${due.zone} ${parseInt(due.day)}`));
}

/** In the place of the first of the old ones. */
function replace(task: Component, isOld: (old: Line) => boolean, lines: Line[]): void {
  const at = task.lines.findIndex(isOld);
  task.lines = task.lines
    .filter((each) => !isOld(each))
    .toSpliced(at < 0 ? Infinity : at, 0, ...lines);
}

function reschedule(task: Component, from: Due | null, fields: Fields): void {
  const start = startFor(lineNamed(task, 'DTSTART'), from, fields);
  replace(task, ({ name }) => name === 'DTSTART', start ? [start] : []);
  const { due } = fields;
  if (!from || !due) return;
  // An alarm for a place has a time in 1976, which only stands in.
  for (const alarm of partsNamed(task, 'VALARM').filter(
    ({ lines }) => !lines.some(({ name }) => name.endsWith('PROXIMITY')),
  ))
    alarm.lines = alarm.lines.map((each) =>
      each.name === 'TRIGGER' ? movedAlong(each, from, due) : each,
    );
}

function patched({ text, meant }: Kept, fields: Fields, createdAt: number): string {
  const differs = (name: FieldName): boolean =>
    fields[name] !== meant[name] && JSON.stringify(fields[name]) !== JSON.stringify(meant[name]);
  const stale = new Set(FIELD_NAMES.filter(differs));
  // A copy, such as a repeat's next occurrence, has not been begun.
  if (stale.has('uid')) stale.add('completedAt');
  if (fields.completedAt !== null && /^RRULE/im.test(text)) stale.add('rule');
  if (stale.size === 0) return text;
  const calendar = parseComponent(text);
  const task = partsNamed(calendar, 'VTODO')[0]!;
  for (const name of stale)
    replace(task, (old) => fieldSaidBy(old) === name, linesFor[name](fields));
  if (stale.has('uid'))
    replace(task, ({ name }) => name === 'CREATED', [line('CREATED', utcText(createdAt))]);
  // Thunderbird shows this in place of the description.
  if (stale.has('description')) replace(task, ({ name }) => name === 'X-ALT-DESC', []);
  const needsStart = stale.has('rule') && !lineNamed(task, 'DTSTART');
  if (stale.has('due') || needsStart) reschedule(task, meant.due, fields);
  if (fields.rule && fields.due && stale.has('rule')) {
    const rule = shiftedRule(fields.rule, -leadOf(task, fields.due));
    replace(task, ({ name }) => name === 'RRULE', linesFor.rule({ ...fields, rule }));
  }
  if (task.lines.some((each) => parameterOf(each, 'TZID') === fields.due?.zone) && stale.has('due'))
    describeZoneOf(fields.due, calendar);
  return textOfComponent(calendar);
}

function written({ createdAt, editedAt, foreignData }: TodoState, fields: Fields): string {
  const stamp = utcText(Math.max(createdAt, editedAt ?? 0, fields.completedAt ?? 0));
  const imported = importedPart(foreignData);
  const task = {
    name: 'VTODO',
    lines: [
      ...FIELD_NAMES.flatMap((name) => linesFor[name](fields)),
      line('DTSTAMP', stamp),
      line('CREATED', utcText(createdAt)),
      line('LAST-MODIFIED', stamp),
      ...imported.lines,
    ],
    components: imported.components,
  };
  if (fields.due) reschedule(task, null, fields);
  const calendar = { name: 'VCALENDAR', lines: HEAD, components: [task] };
  describeZoneOf(fields.due, calendar);
  return textOfComponent(calendar);
}

export function writeResource(todo: TodoState, fields: Fields): string {
  return todo.davData
    ? patched(JSON.parse(todo.davData), fields, todo.createdAt)
    : written(todo, fields);
}

export function foreignPartOf(todo: TodoState): Foreign | undefined {
  return exportedPart(writeResource(todo, fieldsOf(todo, null)));
}
