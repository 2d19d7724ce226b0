import type { SubTodoRow } from '../../../entities/sub-todo.ts';
import type { TodoRow } from '../../../entities/todo-row.ts';
import type { Moment } from '../../calendar/due.ts';
import type { ListRow } from '../../store/lists.ts';
import type { Foreign } from './entry.ts';

export interface Exported extends TodoRow {
  subTodos: SubTodoRow[];
  list: ListRow;
  assignee: string | undefined;
  foreign: Foreign | undefined;
}

/** The text of one export, in pieces. */
export interface Writer {
  start: string;
  todo(todo: Exported): string;
  end?(): string;
  /** Wants the todos a list at a time. */
  byList?: boolean;
}

export type MakeWriter = (moment: Moment, lists: ListRow[]) => Writer;

/** Each is loaded when it is first asked for. */
export const exportFormats = {
  json: {
    file: 'ticklist.json',
    type: 'application/json',
    load: () => import('../json/write.ts'),
  },
  csv: { file: 'ticklist.csv', type: 'text/csv', load: () => import('../csv/write.ts') },
  todotxt: { file: 'todo.txt', type: 'text/plain', load: () => import('../todotxt/write.ts') },
  ics: { file: 'ticklist.ics', type: 'text/calendar', load: () => import('../ics/write.ts') },
  markdown: {
    file: 'ticklist.md',
    type: 'text/markdown',
    load: () => import('../markdown/write.ts'),
  },
};

export type ExportFormat = keyof typeof exportFormats;
