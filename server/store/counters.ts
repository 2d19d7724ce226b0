// Each list counts the changes to it. A todo carries the count of its last change, and one that has
// left the list leaves a tombstone. Between them they tell all that has happened since any count.
import sql, { bulk } from 'sql-template-tag';
import type { TodoState } from '../../entities/todo-row.ts';
import { DAY_MS } from '../calendar/days.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import type { MyLists } from './lists.ts';
import type { Revision } from './revision.ts';

export const TOMBSTONE_MS = 90 * DAY_MS;

export async function raiseCounters(tx: Transaction, listIds: number[]): Promise<void> {
  if (listIds.length === 0) return;
  await tx.query(
    sql`update lists set counter = counter + 1 where id in ${tx.dialect.anyOf(listIds)}`,
  );
}

function liveIn(todo: TodoState | null): number | undefined {
  return todo?.deletedAt === null ? todo.listId : undefined;
}

export async function updateTombstones(
  tx: Transaction,
  revisions: Revision[],
  lists: MyLists,
  now: number,
): Promise<void> {
  const moved = revisions.filter(({ before, after }) => liveIn(before) !== liveIn(after));
  const back = moved.filter(({ after, isNew }) => liveIn(after) && !isNew);
  for (const [listId, some] of Map.groupBy(back, ({ after }) => after!.listId)) {
    await tx.query(sql`
      delete from tombstones
      where list_id = ${listId} and todo_id in ${tx.dialect.anyOf(some.map(({ id }) => id))}`);
  }
  for (const batch of inBatches(moved.filter(({ before }) => liveIn(before)))) {
    const rows = batch.map(({ id, before }) => {
      const { listId, uid } = before!;
      return [listId, id, uid, (lists.find(listId)?.counter ?? 0) + 1, now];
    });
    await tx.query(sql`
      insert into tombstones (list_id, todo_id, uid, counter, created_at) values ${bulk(rows)}`);
  }
}
