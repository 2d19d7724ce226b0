// A place among siblings is a key that sorts, so a move writes one row. Keys are compared as bytes.
import { generateKeyBetween } from 'fractional-indexing';
import sql, { bulk, empty, join, raw, type Sql } from 'sql-template-tag';
import { STATUSES, TIER } from '../../entities/todo-values.ts';
import { type Day, dayNumber } from '../calendar/days.ts';
import type { Reader, Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';

export interface Placed {
  id: number;
  position: string;
}

/** The keys on either side of a new place. Null is the end of the row. */
export type Gap = [low: string | null, high: string | null];

/** The top todos of one section of a list. */
export interface ListSection {
  listId: number;
  sectionId: number;
}

/** A key grows by a character for every six moves into one gap, and an index takes only so many. */
const LONGEST_KEY = 200;

/** Longer than the whole-number part of any key. */
const STEM = 16;

/** The top todo next to a place, going up or down. Without a place, the first from that end. */
export async function nextInSection(
  db: Reader,
  { listId, sectionId }: ListSection,
  way: {
    from?: Placed;
    isUp: boolean;
    statuses?: readonly string[];
    except?: number;
    startedBy?: Day;
  },
): Promise<Placed | undefined> {
  const { from, isUp, statuses = STATUSES, except = 0, startedBy } = way;
  const started = startedBy ? sql`coalesce(starts_on <= ${dayNumber(startedBy)}, true) and` : empty;
  const beyond = from
    ? sql`(position, id) ${raw(isUp ? '<' : '>')} (${from.position}, ${from.id}) and`
    : empty;
  const [next] = await db.query<Placed>(
    db.dialect.scanTodos({
      listIds: [listId],
      statuses,
      tiers: [TIER.top],
      index: 'todos_by_position',
      where: sql`${beyond} ${started} section_id = ${sectionId} and deleted_at is null and id <> ${except}`,
      keys: ['position', 'id'],
      descending: isUp,
      limit: 1,
    }),
  );
  return next;
}

export async function lastPosition(db: Reader, shelf: ListSection): Promise<string | null> {
  return (await nextInSection(db, shelf, { isUp: true }))?.position ?? null;
}

/** The rows among which something is placed. */
export interface Siblings {
  table: 'todos' | 'sections' | 'memberships';
  where: Sql;
  onRespaced?: (positions: Map<number, string>) => void;
}

export const sectionsIn = (listId: number): Siblings => ({
  table: 'sections',
  where: sql`list_id = ${listId}`,
});

export const listsOf = (userId: number): Siblings => ({
  table: 'memberships',
  where: sql`user_id = ${userId}`,
});

export const subTodosOf = (headId: number, parentId: number): Siblings => ({
  table: 'todos',
  where: sql`head_id = ${headId} and parent_id = ${parentId}`,
});

export const topTodosIn = ({ listId, sectionId }: ListSection): Siblings => ({
  table: 'todos',
  where: sql`list_id = ${listId} and status in (${join(STATUSES)}) and tier = ${TIER.top}
    and section_id = ${sectionId} and deleted_at is null`,
});

/** Gives short keys, in the same order, to the siblings whose keys start with `stem`. */
async function respace(
  tx: Transaction,
  { table, where, onRespaced }: Siblings,
  stem: string,
): Promise<void> {
  const rows = await tx.query<{ id: number }>(sql`
    select id from ${raw(table)}
    where ${where} and position >= ${stem} and position < ${`${stem}~`} order by position, id`);
  const width = String(rows.length).length;
  const positions = rows.map(({ id }, at): [number, string] => [
    id,
    `${stem}${String(at).padStart(width, '0')}V`,
  ]);
  for (const batch of inBatches(positions)) {
    await tx.query(sql`
      with spread (id, position) as (values ${bulk(batch)})
      update ${raw(table)} set position = spread.position from spread
      where ${raw(table)}.id = cast(spread.id as bigint)`);
    await pace();
  }
  onRespaced?.(new Map(positions));
}

/**
 * A key for a gap. Once in about a thousand moves into one gap there is no room, and the keys round
 * it are spread out first. So they are when two are equal, as after a todo is back from the trash.
 */
export async function keyFor(
  tx: Transaction,
  siblings: Siblings,
  findGap: () => Promise<Gap>,
): Promise<string> {
  for (;;) {
    const [low, high] = await findGap();
    const crowded = [low, high].find((key) => key && (low === high || key.length > LONGEST_KEY));
    if (!crowded) return generateKeyBetween(low, high);
    await respace(tx, siblings, crowded.slice(0, STEM));
  }
}
