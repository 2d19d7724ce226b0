// The todos that one change works through, however many they are. Each function gives what `Change.each` takes.
import sql, { empty, type Sql } from 'sql-template-tag';
import { startDay } from '../../entities/todo-fields.ts';
import type { Day } from '../calendar/days.ts';
import type { Reader } from '../database/database.ts';
import { labelWord } from '../text/search-words.ts';
import { type FamilyMember, todosWhere } from './todo-batches.ts';

type Selection = Promise<FamilyMember[]>;

/** The top todos of a list that are not in the trash. */
export function topTodosOf(db: Reader, listId: number): Selection {
  return todosWhere(db, sql`list_id = ${listId} and deleted_at is null and head_id is null`);
}

/** The top todos of a section, in their order. */
export function topTodosOfSection(db: Reader, listId: number, sectionId: number): Selection {
  return todosWhere(
    db,
    sql`list_id = ${listId} and section_id = ${sectionId} and head_id is null and deleted_at is null
      order by position, id`,
  );
}

/** The todos that were deleted from these lists, without their subtodos. `deletedAt` picks one deletion. */
export function trashOf(db: Reader, listIds: number[], deletedAt?: number): Selection {
  const when = deletedAt === undefined ? empty : sql`and deleted_at = ${deletedAt}`;
  return todosWhere(
    db,
    sql`list_id in ${db.dialect.anyOf(listIds)} and deleted_at is not null and head_id is null ${when}`,
  );
}

export function todosWithLabel(db: Reader, listIds: number[], label: string): Selection {
  const { anyOf } = db.dialect;
  const labelled = db.dialect.todosWithWords([labelWord(label)], 'whole');
  return todosWhere(db, sql`id in (${labelled}) and list_id in ${anyOf(listIds)}`);
}

/** Those of the ids that are in these lists, the newest first. With `byDeletion`, the last deleted first. */
export function todosAmong(
  db: Reader,
  listIds: number[],
  ids: number[],
  byDeletion: boolean,
): Selection {
  const { anyOf } = db.dialect;
  return todosWhere(
    db,
    sql`id in ${anyOf(ids)} and list_id in ${anyOf(listIds)}
      order by ${byDeletion ? sql`deleted_at desc, tier,` : empty} id desc`,
  );
}

/** The top todos that a section which completes would not hold as they are: open in it, or done outside it. */
export function todosAtOddsWith(db: Reader, listId: number, doneId: number): Selection {
  return todosWhere(
    db,
    sql`list_id = ${listId} and head_id is null and deleted_at is null
      and (status = 'complete') <> (section_id = ${doneId})`,
  );
}

/** A list's todos and subtodos, without the earlier occurrences of its repeats and what is under those. */
function lastingIn(listId: number): Sql {
  return sql`list_id = ${listId} and deleted_at is null and is_superseded = 0
    and not exists (select 1 from todos head where head.id = todos.head_id and head.is_superseded = 1)`;
}

export function lastingTodosOf(db: Reader, listId: number, most: number): Selection {
  return todosWhere(db, sql`${lastingIn(listId)} order by id limit ${most}`);
}

export function lastingDoneTodosOf(db: Reader, listId: number): Selection {
  return todosWhere(db, sql`${lastingIn(listId)} and status = 'complete'`);
}

/** The first day on which any of those starts or is due, as its own zone has it. */
export async function earliestDayIn(db: Reader, listId: number): Promise<Day | undefined> {
  const [row] = await db.query<{ due: Day | null; start: number | null }>(
    sql`select min(due_day) as due, min(starts_on) as start from todos where ${lastingIn(listId)}`,
  );
  return [row!.due, startDay(row!.start)].filter((day) => day !== null).sort()[0];
}
