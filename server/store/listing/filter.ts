import sql, { join, raw, type Sql } from 'sql-template-tag';
import { type Status, TIER } from '../../../entities/todo-values.ts';
import type { Whose } from '../../../entities/user.ts';
import { dayNumber } from '../../calendar/days.ts';
import type { Moment } from '../../calendar/due.ts';
import { endOfDay, startOfDay } from '../../calendar/zones.ts';

export const DUE_FILTERS = ['today', 'overdue', 'upcoming', 'none'] as const;

export const SORTS = ['title', 'createdAt', 'dueAt', 'priority', 'id', 'position'] as const;

/** Which todos, and in what order. */
export interface Filter {
  status?: Status;
  listId?: number;
  sectionId?: number;
  /** Unset, only a filter by date gives subtodos. 'loose' is those that are in the trash by themselves. */
  subTodos?: boolean | 'loose';
  label?: string;
  priority?: number;
  /** 'soFar' is overdue or due today; 'earlier' is due before today. */
  due?: (typeof DUE_FILTERS)[number] | 'soFar' | 'earlier';
  assigneeId?: number | 'me' | 'none';
  whose?: Whose;
  q?: string;
  trashed?: boolean;
  /** Archived lists are read too. Otherwise only a search for words, or `listId`, reaches them. */
  withArchived?: boolean;
  /** Leaves out each done occurrence of a repeat whose next occurrence is in its list. */
  hidesSuperseded?: boolean;
  /** Leaves out the subtodos of a todo that is done, as a filter by date does. */
  hidesUnderDone?: boolean;
  /** 'own' is one section as its page shows it: the open todos by position, and then the done ones. */
  sortBy?: (typeof SORTS)[number] | 'own';
  orderBy?: 'asc' | 'desc';
}

/** The subtodos that are still to be done on their dates. */
export const DATED_TIERS = [TIER.top, TIER.sub];

export function tiersOf({ subTodos, due, trashed, hidesUnderDone }: Filter): number[] {
  if (subTodos === 'loose') return [TIER.top, TIER.loose];
  if (due && due !== 'none' && subTodos !== false) return DATED_TIERS;
  if (!subTodos) return [TIER.top];
  if (hidesUnderDone) return DATED_TIERS;
  return [TIER.top, TIER.sub, TIER.underDone, ...(trashed ? [TIER.loose] : [])];
}

/** The value is in the text, as only then can a partial index be used for it. */
export const isNotSuperseded = sql`is_superseded = 0`;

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

/** The kind is in the text: SQLite would plan the statement anew each time that it was bound. */
export const isOfKind = (kind: string): Sql => raw(`due_kind = '${kind}'`);

export function dueConditions(ranges: DueRanges): Sql[] {
  return Object.entries(ranges).map(([kind, [from, to]]) => {
    return sql`(${isOfKind(kind)} and due_key between ${from} and ${to})`;
  });
}

export function dueCondition(ranges: DueRanges): Sql {
  return join(dueConditions(ranges), ' or ', '(', ')');
}
