import type { Day } from '../server/calendar/days.ts';
import type { Due } from '../server/calendar/due.ts';
import type { RepeatFrom } from '../server/calendar/repeat.ts';
import type { Status, SubTodoRow } from './sub-todo.ts';

export const LIMITS = { title: 500, description: 100_000, subTodos: 1000, labels: 50, label: 100 };

/** Stored in place of null, so that it sorts after 1 to 3 on both databases. */
export const NO_PRIORITY = 4;

/** A todo as plain data: what lists read, without the cost of an entity. */
export interface TodoRow {
  id: number;
  uid: string;
  listId: number;
  title: string;
  description: string;
  status: Status;
  priority: number;
  /** A JSON array of text. */
  labels: string;
  /** The day's number for a day-only todo, the instant for a timed one, else 0. */
  dueKey: number;
  dueDay: Day | null;
  dueTime: string | null;
  timeZone: string | null;
  repeat: string | null;
  repeatFrom: RepeatFrom;
  repeatStart: Day | null;
  subTodoCount: number;
  subTodoDoneCount: number;
  assigneeId: number | null;
  version: number;
  createdAt: number;
  editedAt: number | null;
  completedAt: number | null;
  deletedAt: number | null;
}

/** All that is stored of a todo. */
export interface TodoState extends TodoRow {
  titleKey: string;
  /** The `labelBit` of each label. */
  labelBits: number;
  dueKind: 'none' | 'day' | 'time';
  /** The occurrence that completing this one made. */
  nextId: number | null;
  createdBy: number | null;
  completedBy: number | null;
  /** The last change to the todo or its subtodos. Only that one can be undone. */
  changeId: number | null;
  /** iCalendar properties that have no field here, kept for export. */
  foreignData: string | null;
  subTodos: SubTodoRow[];
}

export function labelsOf({ labels }: Pick<TodoRow, 'labels'>): string[] {
  return labels === '[]' ? [] : (JSON.parse(labels) as string[]);
}

export function dueOf({ dueDay, dueTime, timeZone, dueKey }: TodoRow): Due | null {
  if (dueDay === null) return null;
  return dueTime === null || timeZone === null
    ? { day: dueDay, time: null, zone: null, instant: null }
    : { day: dueDay, time: dueTime, zone: timeZone, instant: dueKey };
}
