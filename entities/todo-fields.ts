import { p } from '@mikro-orm/core';
import type { RepeatFrom } from '../server/calendar/repeat.ts';
import type { Status } from './sub-todo.ts';

/** What lists read. The entity, `TodoRow` and the columns of a query all come from here. */
export const rowFields = {
  id: p.integer().primary(),
  uid: p.text(),
  listId: p.integer(),
  title: p.text(),
  description: p.text(),
  status: p.text().$type<Status>(),
  priority: p.integer(),
  /** A JSON array of text. */
  labels: p.text(),
  /** The day's number for a day-only todo, the instant for a timed one, else 0. */
  dueKey: p.integer(),
  dueDay: p.text().nullable(),
  dueTime: p.text().nullable(),
  timeZone: p.text().nullable(),
  repeat: p.text().nullable(),
  repeatFrom: p.text().$type<RepeatFrom>(),
  repeatStart: p.text().nullable(),
  /** Where its series put this occurrence, if it alone was moved. */
  movedFrom: p.text().nullable(),
  subTodoCount: p.integer(),
  subTodoDoneCount: p.integer(),
  assigneeId: p.integer().nullable(),
  version: p.integer(),
  createdAt: p.integer(),
  editedAt: p.integer().nullable(),
  completedAt: p.integer().nullable(),
  deletedAt: p.integer().nullable(),
};

/** Those, and what only indexes, changes and exports need. */
export const todoFields = {
  ...rowFields,
  titleKey: p.text(),
  /** The `labelBit` of each label. */
  labelBits: p.integer(),
  dueKind: p.text().$type<'none' | 'day' | 'time'>(),
  /** The occurrence that completing this one made. */
  nextId: p.integer().nullable(),
  createdBy: p.integer().nullable(),
  completedBy: p.integer().nullable(),
  /** The last change to the todo or its subtodos. Only that one can be undone. */
  changeId: p.integer().nullable(),
  /** iCalendar properties that have no field here, kept for export. */
  foreignData: p.text().nullable(),
};
