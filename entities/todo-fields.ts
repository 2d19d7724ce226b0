import { p } from '@mikro-orm/core';
import type { RepeatFrom } from '../server/calendar/repeat.ts';

export const STATUSES = ['incomplete', 'complete'] as const;
export type Status = (typeof STATUSES)[number];

/** How a todo stands among others. Indexes start with it, so a page passes over no subtodo. */
export const TIER = {
  top: 0,
  sub: 1,
  /** A subtodo with a completed todo somewhere above it. */
  underDone: 2,
  /** A subtodo that went to the trash without its parent. It heads a family until it is back. */
  loose: 3,
} as const;

/** Stored in place of null, so that an index holds these todos in order on both databases. */
export const NO_SECTION = 0;

/** What lists read. The entity, `TodoRow` and the columns of a query all come from here. */
export const rowFields = {
  id: p.integer().primary(),
  uid: p.text(),
  listId: p.integer(),
  sectionId: p.integer(),
  parentId: p.integer().nullable(),
  /** The todo that heads its family. Null for that todo itself. */
  headId: p.integer().nullable(),
  /** Sorts among its siblings. Empty until it is saved, which then puts it last. */
  position: p.text(),
  /** The id that it had as a subtodo of schema 0001, and which it keeps in `subTodos`. */
  subId: p.integer().nullable(),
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
  /** Its list's counter after the last change to it. */
  counter: p.integer(),
  createdAt: p.integer(),
  editedAt: p.integer().nullable(),
  completedAt: p.integer().nullable(),
  deletedAt: p.integer().nullable(),
};

/** Those, and what only indexes, changes and exports need. */
export const todoFields = {
  ...rowFields,
  titleKey: p.text(),
  tier: p.integer(),
  /** The `labelBit` of each label. */
  labelBits: p.integer(),
  dueKind: p.text().$type<'none' | 'day' | 'time'>(),
  /** The occurrence that completing this one made. */
  nextId: p.integer().nullable(),
  createdBy: p.integer().nullable(),
  completedBy: p.integer().nullable(),
  /** The last change to the todo's own fields. Only that one can be undone. */
  changeId: p.integer().nullable(),
  /** iCalendar properties that have no field here, kept for export. */
  foreignData: p.text().nullable(),
  /** Every member's, as JSON: reminder.ts. */
  reminders: p.text().nullable(),
  /** CalDAV's, in resource.ts. */
  davName: p.text().nullable(),
  sortOrder: p.integer().nullable(),
  twinMark: p.integer().nullable(),
  /** What a CalDAV client last uploaded for it, and what that stood for, as JSON. */
  davData: p.text().nullable(),
  /** The parent that a client named, if that has not arrived or is too deep to hold it. */
  awaitedUid: p.text().nullable(),
};
