import { stringify } from 'csv-stringify/sync';
import { dueOf } from '../../../entities/todo-fields.ts';
import { labelsOf, startOf } from '../../../entities/todo-row.ts';
import { NO_PRIORITY } from '../../../entities/todo-values.ts';
import { parseDue } from '../../calendar/due.ts';
import { isoWithOffset, wallClock } from '../../calendar/zones.ts';
import type { ExportedTodo, MakeWriter } from '../export/writer.ts';
import { guarded } from './escape-formulas.ts';
import { writeReminders } from './reminders.ts';

const columns = [
  'Title',
  'Description',
  'Status',
  'Due',
  'Time zone',
  'Priority',
  'Labels',
  'List',
  'Repeat',
  'Repeat from',
  'Repeat start',
  'Created',
  'Completed at',
  'UID',
  'Parent UID',
  'Section',
  'Order key',
  'Section key',
  'Start',
  'Reminders',
] as const;

type CsvRow = Record<(typeof columns)[number], string | number | null | undefined>;

// Everything is quoted, so that a program that splits at semicolons finds no formula inside a cell.
const options = {
  columns,
  record_delimiter: '\r\n',
  quoted_string: true,
  cast: { string: guarded },
};

/** When the clocks go back, the second of two equal local times needs its offset. */
function exactly(instant: number, local: string, zone: string): string {
  const isUnambiguous = Math.abs(instant - (parseDue(local, zone)?.instant ?? instant)) < 1000;
  return isUnambiguous ? local : isoWithOffset(instant, zone);
}

function rowOf(todo: ExportedTodo, ownZone: string): CsvRow {
  // All the times of a row are in its zone, and written so that a spreadsheet takes them as times.
  const zone = todo.timeZone ?? ownZone;
  const local = (instant: number | null): string | null =>
    instant === null
      ? null
      : exactly(instant, Object.values(wallClock(instant, zone)).join(' '), zone);
  return {
    Title: todo.title,
    Description: todo.description,
    Status: todo.status,
    Due: todo.dueTime ? exactly(todo.dueKey, `${todo.dueDay} ${todo.dueTime}`, zone) : todo.dueDay,
    'Time zone': zone,
    Priority: todo.priority === NO_PRIORITY ? null : todo.priority,
    Labels: labelsOf(todo).join(', '),
    List: todo.list.name,
    Repeat: todo.repeat,
    'Repeat from': todo.repeat && todo.repeatFrom,
    'Repeat start': todo.repeatStart,
    Created: local(todo.createdAt),
    'Completed at': local(todo.completedAt),
    UID: todo.uid,
    'Parent UID': todo.parentUid,
    Section: todo.section?.name,
    'Order key': todo.position,
    'Section key': todo.section?.position,
    Start: startOf(todo),
    Reminders: writeReminders(todo.ownReminders, dueOf(todo), local) || null,
  };
}

export const makeWriter: MakeWriter = ({ zone }) => ({
  // Excel reads a file as UTF-8 only if it has a byte-order mark.
  start: `\uFEFF${columns.join()}\r\n`,
  *family(family) {
    for (const todo of [family, ...family.subTodos]) yield stringify([rowOf(todo, zone)], options);
  },
});
