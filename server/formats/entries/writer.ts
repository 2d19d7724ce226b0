import type { Timing } from '../../../entities/reminder.ts';
import type { Nested, TodoRow } from '../../../entities/todo-row.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Foreign } from './entry.ts';

export interface ExportedSection {
  id: number;
  name: string;
  position: string;
}

export interface ExportedList {
  id: number;
  name: string;
  /** Set for an Inbox. */
  inboxOf: number | null;
  /** The top todos of a section, in their order. */
  sections: ExportedSection[];
}

export interface Exported extends TodoRow {
  list: ExportedList;
  section: ExportedSection | undefined;
  parentUid: string | undefined;
  assignee: string | undefined;
  foreign: Foreign | undefined;
  /** Those of whoever exports. */
  ownReminders: Timing[];
}

export interface ExportedFamily extends Exported {
  subTodos: Nested<Exported>[];
}

/** The text of one export, in pieces. */
export interface Writer {
  start: string;
  /** A todo and its subtodos, in pieces that are each quick to make. */
  family(todo: ExportedFamily): Iterable<string>;
  /** In pieces that are each quick to make. */
  end?(): Iterable<string>;
  /** Has no field for a todo's place, and so wants one list's todos in their order. */
  inOrder?: boolean;
  /** Wants them a list at a time, however they are sorted. */
  byList?: boolean;
}

export type MakeWriter = (moment: Moment, lists: ExportedList[]) => Writer;
