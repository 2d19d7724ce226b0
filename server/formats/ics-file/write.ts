import ICAL from 'ical.js';
import { dueOf, labelsOf } from '../../../entities/todo-row.ts';
import type { Due } from '../../calendar/due.ts';
import { instantOf, knownZone } from '../../calendar/zones.ts';
import type { ExportedTodo, MakeWriter } from '../export/writer.ts';
import type { Property } from '../ics/blocks.ts';
import { calendarRule } from '../ics/rule.ts';
import { calendarPriority, EMPTY_CALENDAR, PRODUCT } from '../ics/values.ts';
import { describeZone } from '../ics/write-zones.ts';
import { textOf } from '../import/record-fields.ts';
import { componentsOf } from './write-alarms.ts';
import { isTiedToStart, startPartOf } from './write-start.ts';

const text = (name: string, value: string | null | undefined): Property[] =>
  value ? [[name, {}, 'text', value]] : [];

function instant(name: string, at: number | null): Property[] {
  return at === null
    ? []
    : [[name, {}, 'date-time', new Date(at).toISOString().replace(/\.\d+/, '')]];
}

function date(name: string, { day, time, zone, instant: at }: Due): Property {
  if (time === null) return [name, {}, 'date', day];
  // When the clocks go back, a local time means the first of its two instants, so the second is
  // written in UTC.
  if (instantOf(day, time, zone) !== at) return instant(name, at)[0]!;
  const local = `${day}T${time.padEnd(8, ':00')}`;
  return zone === 'UTC'
    ? [name, {}, 'date-time', `${local}Z`]
    : [name, { tzid: zone }, 'date-time', local];
}

function scheduleOf(todo: ExportedTodo): Property[] {
  const [due, { repeat: rule, repeatFrom: from, repeatStart: start }] = [dueOf(todo), todo];
  if (!due || !rule || !start) return due ? [date('due', due)] : [];
  const own = [
    date('due', due),
    ...text('x-ticklist-repeat', rule),
    ...text('x-ticklist-repeat-from', from),
    ...text('x-ticklist-repeat-start', start),
    ...text('x-ticklist-moved-from', todo.movedFrom),
  ];
  // The series goes on in its open occurrence, and must not start again from a done one.
  if (todo.status === 'complete') return own;
  return [
    ...own,
    date('dtstart', due),
    [
      'rrule',
      {},
      'recur',
      ICAL.Recur.fromString(calendarRule({ rule, from, start }, due)).toJSON(),
    ],
  ];
}

/** The properties kept from an import, without those that the todo's own fields replace or contradict. */
function stillTrue(kept: Property[], own: Property[]): Property[] {
  const due = own.find(([name]) => name === 'due');
  return kept.filter(([name, , type, value]) => {
    if (name !== 'related-to' && own.some(([other]) => other === name)) return false;
    if (name === 'dtstart') return !due || (type === due[2] && textOf(value) <= textOf(due[3]));
    return !(due && name === 'duration');
  });
}

function propertiesOf(todo: ExportedTodo, now: number): Property[] {
  const [labels, priority] = [labelsOf(todo), calendarPriority(todo.priority)];
  const own = [
    ...text('uid', todo.uid),
    ...instant('dtstamp', now),
    ...text('summary', todo.title),
    ...text('status', todo.status === 'complete' ? 'COMPLETED' : 'NEEDS-ACTION'),
    ...instant('created', todo.createdAt),
    ...instant('last-modified', todo.editedAt),
    ...instant('completed', todo.completedAt),
    ...text('related-to', todo.parentUid),
    ...text('description', todo.description),
    ...scheduleOf(todo),
    ...text('x-ticklist-list', todo.list.name),
    ...text('x-ticklist-section', todo.section?.name),
    ...text('x-ticklist-section-order', todo.section?.position),
    ...text('x-ticklist-order', todo.position),
  ];
  const isInUtc = own.some(([name, , , value]) => name === 'due' && textOf(value).endsWith('Z'));
  if (isInUtc) own.push(...text('x-ticklist-zone', todo.timeZone));
  if (priority) own.push(['priority', {}, 'integer', priority]);
  if (labels.length > 0) own.push(['categories', {}, 'text', ...labels]);
  return own;
}

export const makeWriter: MakeWriter = ({ now, today }) => {
  const years = new Map<string, number[]>();
  function component(todo: ExportedTodo): string {
    const [own, { foreign }] = [propertiesOf(todo, now), todo];
    const all = [...own, ...stillTrue(foreign?.properties ?? [], own)];
    const started = startPartOf(todo);
    const properties = started
      ? [...all.filter((each) => !isTiedToStart(each)), ...started.properties]
      : all;
    for (const [, { tzid }, , value] of properties) {
      if (typeof tzid !== 'string') continue;
      const known = [
        ...(years.get(tzid) ?? []),
        parseInt(today),
        parseInt(/^[1-9]\d{3}-/.exec(textOf(value))?.[0] ?? today),
      ];
      years.set(tzid, [Math.min(...known), Math.max(...known)]);
    }
    try {
      const components = (started ?? foreign)?.components ?? [];
      return ICAL.stringify(['vtodo', properties, componentsOf(todo, { properties, components })]);
    } catch {
      // Kept properties that were mangled in a JSON file must not cost the user their export.
      return ICAL.stringify(['vtodo', own, []]);
    }
  }
  let isEmpty = true;
  return {
    start: `BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:${PRODUCT}\r\n`,
    *family(family) {
      isEmpty = false;
      for (const todo of [family, ...family.subTodos]) yield component(todo);
    },
    *end() {
      for (const [zone, [first = 0, last = 0]] of years) {
        if (knownZone(zone)) yield* describeZone(zone, first, last);
      }
      if (isEmpty) yield EMPTY_CALENDAR;
      yield 'END:VCALENDAR\r\n';
    },
  };
};
