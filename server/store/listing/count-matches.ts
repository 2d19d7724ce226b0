// How many todos a saved view has. Every page shows that, so a list is counted again only when it has changed.
import { hash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Database, Reader } from '../../database/database.ts';
import { pace } from '../../runtime/pace.ts';
import { idsOf, type MyLists } from '../lists.ts';
import { dueConditions } from './due-ranges.ts';
import { plainPlan } from './filter-plan.ts';
import type { Question } from './question.ts';

export interface Count {
  count: number;
  /** There may be more. */
  isCut: boolean;
}

/** Counting stops here, so that the sidebar costs the same however many todos there are. */
export const MOST_COUNTED = 999;

/** A long filter is tested on so many todos of a list. */
const MOST_SIFTED = 1000;

/** Named by the conditions, the list and its counter. They expire, as a restored database may have the same counter. */
const counted = new LRUCache<string, Count>({ max: 20_000, ttl: 600_000 });

async function countIn(
  db: Reader,
  listId: number,
  { statuses, tiers, ranges, parts }: Question,
): Promise<Count> {
  const { conditions, sift } = plainPlan(db, parts);
  const selects = dueConditions(ranges).map(
    (isDue): Sql => sql`
      select id from ${db.dialect.todosBy('todos_by_due')}
      where list_id = ${listId} and status in ${db.dialect.anyOf(statuses)} and tier in (${raw(tiers.join())})
        and deleted_at is null and ${join([isDue, ...conditions], ' and ')}`,
  );
  if (selects.length === 0) return { count: 0, isCut: false };
  const found = sql`${join(selects, ' union all ')} limit ${raw(String(sift ? MOST_SIFTED : MOST_COUNTED + 1))}`;
  if (!sift) {
    const [row] = await db.query<{ count: number }>(
      sql`select count(*) as count from (${found}) as found`,
    );
    return { count: row!.count, isCut: false };
  }
  const ids = idsOf(await db.query(found));
  return { count: (await sift(ids)).size, isCut: ids.length === MOST_SIFTED };
}

export async function countMatches(
  db: Database,
  lists: MyLists,
  question: Question,
): Promise<Count> {
  const { statuses, tiers, parts } = question;
  const asked = hash('sha256', JSON.stringify([db.place, statuses, tiers, parts]), 'base64');
  const total = { count: 0, isCut: false };
  for (const list of question.listIds.map((id) => lists.find(id)!)) {
    if (list.open + list.done === 0) continue;
    const name = `${asked} ${list.id} ${list.counter}`;
    const { count, isCut } = counted.get(name) ?? (await countIn(db, list.id, question));
    counted.set(name, { count, isCut }, { noUpdateTTL: true });
    total.count += count;
    total.isCut ||= isCut;
    if (total.count > MOST_COUNTED) return { count: MOST_COUNTED, isCut: true };
    await pace();
  }
  return total;
}
