import sql from 'sql-template-tag';
import { type Status, TIER } from '../../../entities/todo-values.ts';
import type { Whose } from '../../../entities/user.ts';
import type { DueName } from './due-ranges.ts';

export const DUE_FILTERS = ['today', 'overdue', 'upcoming', 'none'] as const;

export const SORTS = ['title', 'createdAt', 'dueAt', 'priority', 'id', 'position'] as const;

/** Which todos, and in what order. */
export interface Filter {
  status?: Status;
  listId?: number;
  sectionId?: number;
  /** Unset, only a filter by date or in the filter language gives subtodos. 'loose' is those that are in the trash by themselves. */
  subTodos?: boolean | 'loose';
  label?: string;
  priority?: number;
  due?: DueName;
  /** With 'soFar' it adds what has started. With 'upcoming', what waits counts by its start. */
  withStarts?: boolean;
  started?: boolean;
  /** Leaves out the open todos whose start has yet to come. */
  hidesWaiting?: boolean;
  /** Text in the filter language. */
  filter?: string;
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

export function tiersOf({
  subTodos: asked,
  filter,
  due,
  trashed,
  hidesUnderDone,
}: Filter): number[] {
  const subTodos = asked ?? filter !== undefined;
  if (subTodos === 'loose') return [TIER.top, TIER.loose];
  if (due && due !== 'none' && asked !== false) return DATED_TIERS;
  if (!subTodos) return [TIER.top];
  if (hidesUnderDone) return DATED_TIERS;
  return [TIER.top, TIER.sub, TIER.underDone, ...(trashed ? [TIER.loose] : [])];
}

/** The value is in the text, as only then can a partial index be used for it. */
export const isNotSuperseded = sql`is_superseded = 0`;
