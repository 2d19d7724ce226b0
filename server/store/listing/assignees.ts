// Whose todos a filter asks for, and the indexes that hold each person's open todos by date.
import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Whose } from '../../../entities/user.ts';
import type { Dialect } from '../../database/database.ts';
import type { MyLists } from '../lists.ts';
import { isShared } from '../same-named-lists.ts';
import { dueConditions, type DueKind, type DueRanges } from './due-ranges.ts';

/** The ids of those whose todos pass, with null for nobody. Unset, everyone's do. */
export type Assignees = (number | null)[] | undefined;

/** In lists that nobody else is in, every todo is mine. */
export function assigneesFor(whose: Whose | undefined, lists: MyLists): Assignees {
  return whose === 'mine' && lists.all.some(isShared) ? [lists.userId, null] : undefined;
}

const isOf = (id: number | null): Sql =>
  id === null ? sql`assignee_id is null` : sql`assignee_id = ${id}`;

export function isOfAny(assignees: NonNullable<Assignees>): Sql {
  return assignees.length > 0 ? join(assignees.map(isOf), ' or ', '(', ')') : sql`1 = 0`;
}

/** The conditions of a partial index are in the text, as only then can it be used. */
export function openTodosOf(
  id: number | null,
  kind: DueKind | undefined,
): { index: string; where: Sql } {
  const where = sql`status = 'incomplete' and ${isOf(id)}`;
  if (id !== null) return { index: 'todos_assigned_by_due', where };
  // Most todos have neither a date nor an assignee, and writing one keeps up no further index.
  if (kind === 'none') return { index: 'todos_by_due', where };
  return { index: 'todos_unassigned_by_due', where: sql`${where} and due_kind <> 'none'` };
}

export interface OpenTodos {
  listIds: number[];
  tiers: number[];
  ranges: DueRanges;
  assignees: Assignees;
}

/** Selects as `id` the open todos that are due in these ranges, in no order. */
export function selectOpen(dialect: Dialect, wanted: OpenTodos): Sql {
  const { listIds, tiers, ranges, assignees } = wanted;
  const inLists = sql`
    list_id in ${dialect.anyOf(listIds)} and tier in (${raw(tiers.join())}) and deleted_at is null`;
  const kinds = Object.keys(ranges) as DueKind[];
  const selects = dueConditions(ranges).flatMap((isDue, at) => {
    const everyones = { index: 'todos_by_due', where: sql`status = 'incomplete'` };
    return (assignees?.map((id) => openTodosOf(id, kinds[at])) ?? [everyones]).map(
      ({ index, where }) =>
        sql`select id from ${dialect.todosBy(index)} where ${inLists} and ${where} and ${isDue}`,
    );
  });
  return selects.length > 0 ? join(selects, ' union all ') : sql`select id from todos where 1 = 0`;
}
