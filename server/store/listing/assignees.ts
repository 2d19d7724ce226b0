// Whose todos a filter asks for, and the indexes that hold each person's open todos by date.
import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Dialect } from '../../database/database.ts';
import type { MyLists } from '../lists.ts';
import { isShared } from '../same-named-lists.ts';
import { dueConditions, type DueKind, type DueRanges, type Filter } from './filter.ts';
import type { Run } from './sort-orders.ts';

/** The ids of those whose todos pass, with null for nobody. Unset, everyone's do. */
export type Assignees = (number | null)[] | undefined;

export function assigneesOf({ assigneeId, whose }: Filter, lists: MyLists): Assignees {
  // In lists that nobody else is in, every todo is mine.
  const mine = whose === 'mine' && lists.all.some(isShared) ? [lists.userId, null] : undefined;
  if (assigneeId === undefined) return mine;
  const named = assigneeId === 'me' ? lists.userId : assigneeId === 'none' ? null : assigneeId;
  return !mine || mine.includes(named) ? [named] : [];
}

const isOf = (id: number | null): Sql =>
  id === null ? sql`assignee_id is null` : sql`assignee_id = ${id}`;

export function isOfAny(assignees: NonNullable<Assignees>): Sql {
  return assignees.length > 0 ? join(assignees.map(isOf), ' or ', '(', ')') : sql`1 = 0`;
}

/** The conditions of a partial index are in the text, as only then can it be used. */
function openTodosOf(id: number | null, kind: DueKind | undefined): { index: string; where: Sql } {
  const where = sql`status = 'incomplete' and ${isOf(id)}`;
  if (id !== null) return { index: 'todos_assigned_by_due', where };
  // Most todos have neither a date nor an assignee, and writing one keeps up no further index.
  if (kind === 'none') return { index: 'todos_by_due', where };
  return { index: 'todos_unassigned_by_due', where: sql`${where} and due_kind <> 'none'` };
}

/** Splits runs of open todos by date into one for each assignee, so that nobody else's are read past. */
export function runsOfEach(runs: Run[], assignees: NonNullable<Assignees>): Run[] {
  return runs.flatMap((run) =>
    assignees.map((id) => ({ ...run, ...openTodosOf(id, run.dueKind) })),
  );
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
