import type { SubTodoRow } from '../../../entities/sub-todo.ts';
import type { TodoRow } from '../../../entities/todo-row.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Foreign } from './entry.ts';

export interface ExportedList {
  id: number;
  name: string;
  /** Set for an Inbox. */
  inboxOf: number | null;
}

export interface Exported extends TodoRow {
  subTodos: SubTodoRow[];
  list: ExportedList;
  assignee: string | undefined;
  foreign: Foreign | undefined;
}

/** The text of one export, in pieces. */
export interface Writer {
  start: string;
  todo(todo: Exported): string;
  /** In pieces that are each quick to make. */
  end?(): Iterable<string>;
  /** Wants the todos a list at a time. */
  byList?: boolean;
}

export type MakeWriter = (moment: Moment, lists: ExportedList[]) => Writer;
