import sql, { join, type Sql } from 'sql-template-tag';
import { z } from 'zod';
import { STATUSES } from '../../../entities/sub-todo.ts';
import { LIMITS } from '../../../entities/todo-row.ts';
import { dayNumber } from '../../calendar/days.ts';
import type { Moment } from '../../calendar/due.ts';
import { endOfDay, startOfDay } from '../../calendar/zones.ts';
import { id, line, oneLine, oneOf, optional, whole } from '../../http/input.ts';
import { priority } from '../../features/todos/input.ts';

export const MOST_ROWS = 500;

export const DUE_FILTERS = ['today', 'overdue', 'upcoming', 'none'] as const;

export const filterInput = z.object({
  status: optional(oneOf('status', STATUSES)),
  listId: optional(id('listId')),
  label: optional(line('label', LIMITS.label)),
  priority: optional(priority),
  due: optional(oneOf('due', DUE_FILTERS)),
  assigneeId: optional(id('assigneeId')),
  // No search is an error, whatever it holds.
  q: optional(
    z.string('q must be text.').transform((q) => oneLine(q.slice(0, 500).toWellFormed())),
  ),
  sortBy: optional(oneOf('sortBy', ['title', 'createdAt', 'dueAt', 'priority', 'id'])),
  orderBy: optional(oneOf('orderBy', ['asc', 'desc'])),
});

export const pageInput = filterInput.extend({
  limit: optional(whole('limit', 1, MOST_ROWS)),
  cursor: optional(line('cursor', 4000)),
});

export type FilterInput = z.output<typeof filterInput>;

export interface Filter extends Omit<FilterInput, 'due'> {
  /** 'soFar' is overdue or due today; 'earlier' is due before today. */
  due?: FilterInput['due'] | 'soFar' | 'earlier';
  trashed?: boolean;
}

export type DueKind = 'day' | 'time' | 'none';

/** The values of `due_key` that pass, for each kind of due date that can. */
export type DueRanges = Partial<Record<DueKind, [from: number, to: number]>>;

const FAR = Number.MAX_SAFE_INTEGER;

export function dueRanges(due: Filter['due'], { now, today, zone }: Moment): DueRanges {
  if (!due) return { day: [-FAR, FAR], time: [-FAR, FAR], none: [0, 0] };
  const [day, start, end] = [dayNumber(today), startOfDay(today, zone), endOfDay(today, zone)];
  const ranges: Record<typeof due, DueRanges> = {
    today: { day: [day, day], time: [start, end] },
    overdue: { day: [-FAR, day - 1], time: [-FAR, now - 1] },
    earlier: { day: [-FAR, day - 1], time: [-FAR, start - 1] },
    soFar: { day: [-FAR, day], time: [-FAR, end] },
    upcoming: { day: [day + 1, FAR], time: [end + 1, FAR] },
    none: { none: [0, 0] },
  };
  return ranges[due];
}

export function dueConditions(ranges: DueRanges): Sql[] {
  return Object.entries(ranges).map(([kind, [from, to]]) => {
    return sql`(due_kind = ${kind} and due_key between ${from} and ${to})`;
  });
}

export function dueCondition(ranges: DueRanges): Sql {
  return join(dueConditions(ranges), ' or ', '(', ')');
}
