// What every format's writer is given, and what it must provide.
import type { Color } from '../../../entities/list.ts';
import type { Timing } from '../../../entities/reminder.ts';
import type { Nested, TodoRow } from '../../../entities/todo-row.ts';
import type { Settings } from '../../../entities/user.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Foreign } from '../import/imported-todo.ts';

export interface ExportedSection {
  id: number;
  name: string;
  position: string;
  /** 1 if its list's done todos stand in it. */
  completes: number;
}

export interface ExportedList {
  id: number;
  name: string;
  color: Color;
  /** Set for an Inbox. */
  inboxOf: number | null;
  /** 1 if quick add reuses its todos. */
  reusesTodos: number;
  archivedAt: number | null;
  /** 1 if the user who exports has muted it. */
  isMuted: number;
  /** How the user who exports has its page rendered. */
  display: { layout: string; sortBy: string; orderBy: string; showDone: boolean };
  /** The sections in their order. */
  sections: ExportedSection[];
}

export interface ExportedView {
  name: string;
  /** It names lists and sections by the ids that they have in the export. */
  url: string;
}

/** What only the export of a whole account has. */
export interface ExportedAccount {
  settings: Settings;
  views: ExportedView[];
}

export interface ExportedTodo extends TodoRow {
  list: ExportedList;
  section: ExportedSection | undefined;
  parentUid: string | undefined;
  assignee: string | undefined;
  attachments: string | null;
  openSectionId: number | null;
  timesDone: number;
  foreign: Foreign | undefined;
  /** The reminders of the user who exports. */
  ownReminders: (Timing & { userId?: number })[];
  /** Every member's reminders, which say whose each kept alarm is, and which have been removed. */
  reminders?: string | null;
}

export interface ExportedComment {
  text: string;
  userName: string | null;
  createdAt: number;
  editedAt: number | null;
}

export interface ExportedFamily extends ExportedTodo {
  /** Reads the comments of one of the family, which may be too many to hold at once. */
  commentsOf: (todoId: number) => AsyncIterable<ExportedComment>;
  subTodos: Nested<ExportedTodo>[];
}

/** The text of one export, in pieces. */
export interface Writer {
  start: string;
  /** A todo and its subtodos, in pieces that are each quick to make. */
  family(todo: ExportedFamily): Iterable<string> | AsyncIterable<string>;
  /** The end of the file, in pieces that are each quick to make. */
  end?(): Iterable<string>;
  /** Set if the format has no field for a todo's position, so that todos must come in their order. */
  inOrder?: boolean;
  /** Set if todos must come a list at a time, however they are sorted. */
  byList?: boolean;
}

export type MakeWriter = (
  moment: Moment,
  lists: ExportedList[],
  account?: ExportedAccount,
) => Writer;
