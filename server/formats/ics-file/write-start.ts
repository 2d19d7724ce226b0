// A file's start is written by the code that writes CalDAV's, so that an app finds the same in both.
import ICAL from 'ical.js';
import { dueOf, seriesOf, startOf } from '../../../entities/todo-row.ts';
import { dateLine } from '../caldav/date-lines.ts';
import { exportedPart, importedPart } from '../caldav/foreign-properties.ts';
import { lineNamed, textOfComponent } from '../caldav/ical-lines.ts';
import { TAKEN_PROPERTY, writeImportedStart } from '../caldav/imported-start.ts';
import type { ExportedTodo } from '../export/writer.ts';
import type { Property } from '../ics/blocks.ts';
import { calendarRule } from '../ics/rule.ts';
import { LEAD_PROPERTY } from '../ics/values.ts';
import type { Foreign } from '../import/imported-todo.ts';

const TIED_TO_START = new Set([
  'dtstart',
  'rrule',
  'exdate',
  LEAD_PROPERTY.toLowerCase(),
  TAKEN_PROPERTY,
]);

export const isTiedToStart = ([name]: Property): boolean => TIED_TO_START.has(name);

/**
 * The properties that are tied to the start, and the todo's alarms. It is undefined if the todo has no
 * start and was imported with none.
 */
export function startPartOf(todo: ExportedTodo): Foreign | undefined {
  const { foreign, completedAt } = todo;
  const [start, due, series] = [startOf(todo), dueOf(todo), seriesOf(todo)];
  const properties = foreign?.properties.filter(isTiedToStart) ?? [];
  if (!start && !properties.some(([name]) => name === TAKEN_PROPERTY)) return undefined;
  const kept = importedPart(foreign ? JSON.stringify({ ...foreign, properties }) : null);
  const task = { ...kept, name: 'VTODO' };
  if (due) task.lines.push(dateLine('DUE', due));
  writeImportedStart(task, {
    start,
    due,
    rule: due && series && calendarRule(series, due),
    completedAt,
  });
  const written = exportedPart(`BEGIN:VCALENDAR\r\n${textOfComponent(task)}END:VCALENDAR\r\n`) ?? {
    properties: [],
    components: [],
  };
  const rule = lineNamed(task, 'RRULE');
  if (rule)
    written.properties.push(['rrule', {}, 'recur', ICAL.Recur.fromString(rule.value).toJSON()]);
  return written;
}
