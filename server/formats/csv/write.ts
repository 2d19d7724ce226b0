import { stringify } from 'csv-stringify/sync';
import type { SubTodoRow } from '../../../entities/sub-todo.ts';
import { labelsOf, NO_PRIORITY } from '../../../entities/todo-row.ts';
import { wallClock } from '../../calendar/zones.ts';
import type { MakeWriter } from '../entries/writer.ts';
import { guarded } from './formulas.ts';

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
];

// Everything is quoted, so that a program that splits at semicolons finds no formula inside a cell.
const options = {
  columns,
  record_delimiter: '\r\n',
  quoted_string: true,
  cast: { string: guarded },
};

export const makeWriter: MakeWriter = ({ zone: ownZone }) => ({
  // Excel reads a file as UTF-8 only if it has a byte-order mark.
  start: `\uFEFF${columns.join()}\r\n`,
  todo(todo) {
    // All the times of a row are in its zone, and written so that a spreadsheet takes them as times.
    const zone = todo.timeZone ?? ownZone;
    const local = (instant: number | null): string | null =>
      instant === null ? null : Object.values(wallClock(instant, zone)).join(' ');
    const shared = ({
      title,
      status,
      createdAt,
      completedAt,
      uid,
    }: Omit<SubTodoRow, 'todoId'>): object => {
      return {
        Title: title,
        Status: status,
        'Time zone': zone,
        Created: local(createdAt),
        'Completed at': local(completedAt),
        UID: uid,
      };
    };
    const row = {
      ...shared(todo),
      Description: todo.description,
      Due: [todo.dueDay, todo.dueTime].join(' ').trim(),
      Priority: todo.priority === NO_PRIORITY ? null : todo.priority,
      Labels: labelsOf(todo).join(', '),
      List: todo.list.name,
      Repeat: todo.repeat,
      'Repeat from': todo.repeat && todo.repeatFrom,
      'Repeat start': todo.repeatStart,
    };
    return stringify(
      [row, ...todo.subTodos.map((subTodo) => ({ ...shared(subTodo), 'Parent UID': todo.uid }))],
      options,
    );
  },
});
