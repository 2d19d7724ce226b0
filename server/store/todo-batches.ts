// Work on many todos goes a batch at a time. A family is loaded whole, so no batch splits one.
import sql, { raw, type Sql } from 'sql-template-tag';
import { SUBTODO_WEIGHT } from '../../entities/todo-values.ts';
import type { Reader } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';

/** A todo, and the family that it is in. */
export interface FamilyMember {
  id: number;
  headId: number | null;
}

export interface Batch {
  ids: number[];
  /** About how costly their families are to load and store, in characters. */
  weight: number;
}

/** How costly a todo is to load, in characters. */
const todoWeight = raw(
  'octet_length(description) + 10 * octet_length(labels) + coalesce(octet_length(foreign_data), 0) + coalesce(octet_length(dav_data), 0) + coalesce(octet_length(attachments), 0)',
);

async function weightsOf(db: Reader, heads: number[]): Promise<Map<number, number>> {
  const rows = await db.query<{ id: number; weight: number }>(sql`
    select id, ${todoWeight} as weight from todos where id in ${db.dialect.anyOf(heads)}
    union all
    select head_id, sum(${todoWeight} + ${raw(String(SUBTODO_WEIGHT))}) from todos
    where head_id in ${db.dialect.anyOf(heads)} group by head_id`);
  const weights = new Map<number, number>();
  for (const { id, weight } of rows) weights.set(id, (weights.get(id) ?? 0) + weight);
  return weights;
}

/** These todos in batches that are quick to work on. Each family comes where its first member stood. */
export async function* inFamilies(db: Reader, members: FamilyMember[]): AsyncGenerator<Batch> {
  const families = Map.groupBy(members, ({ id, headId }) => headId ?? id);
  for (const some of inBatches(families.keys())) {
    const weights = await weightsOf(db, some);
    const weigh = (head: number): number => weights.get(head) ?? 0;
    for (const heads of inBatches(some, weigh)) {
      yield {
        ids: heads.flatMap((head) => families.get(head)!.map(({ id }) => id)),
        weight: heads.reduce((sum, head) => sum + weigh(head), 0),
      };
    }
  }
}

export function todosWhere(db: Reader, where: Sql): Promise<FamilyMember[]> {
  return db.query(sql`select id, head_id as "headId" from todos where ${where}`);
}

/** The condition may end in an `order by`. */
export async function* familiesWhere(db: Reader, where: Sql): AsyncGenerator<Batch> {
  yield* inFamilies(db, await todosWhere(db, where));
}

/** Batches these todos in the order of the ids. An unknown id counts as a family of its own. */
export async function* familiesById(db: Reader, ids: number[]): AsyncGenerator<Batch> {
  const found = await todosWhere(db, sql`id in ${db.dialect.anyOf(ids)}`);
  const heads = new Map(found.map(({ id, headId }) => [id, headId]));
  yield* inFamilies(
    db,
    ids.map((id) => ({ id, headId: heads.get(id) ?? null })),
  );
}

/** These todos, without their families, in batches that are quick to read. */
export async function* byWeight(db: Reader, ids: number[]): AsyncGenerator<number[]> {
  for (const some of inBatches(ids)) {
    const rows =
      some.length > 1
        ? await db.query<{ id: number; weight: number }>(
            sql`select id, ${todoWeight} as weight from todos where id in ${db.dialect.anyOf(some)}`,
          )
        : [];
    const weights = new Map(rows.map(({ id, weight }) => [id, weight]));
    yield* inBatches(some, (id) => weights.get(id) ?? 0);
  }
}
