// Each list counts the changes to it. A todo carries the count of its last change, and one that has
// left the list leaves a tombstone. Between them they tell all that has happened since any count.
import sql, { bulk, raw } from 'sql-template-tag';
import { resourceName } from '../../entities/caldav-resource.ts';
import type { TodoState } from '../../entities/todo-row.ts';
import { DAY_MS } from '../calendar/days.ts';
import type { Reader, Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import type { MyLists } from './lists.ts';
import type { TodoDiff } from './todo-diff.ts';

export const TOMBSTONE_MS = 90 * DAY_MS;

export async function raiseCounters(tx: Transaction, listIds: number[]): Promise<void> {
  if (listIds.length === 0) return;
  await tx.query(
    sql`update lists set counter = counter + 1 where id in ${tx.dialect.anyOf(listIds)}`,
  );
}

/** Where CalDAV serves a todo: in which list, and under which name. */
function addressOf(todo: TodoState | null): string | undefined {
  return todo?.deletedAt === null ? `${todo.listId}/${resourceName(todo)}` : undefined;
}

export async function updateTombstones(
  tx: Transaction,
  diffs: TodoDiff[],
  lists: MyLists,
  now: number,
): Promise<void> {
  const moved = diffs.filter(({ before, after }) => addressOf(before) !== addressOf(after));
  const left = new Map(moved.map(({ before }) => [addressOf(before), before]));
  left.delete(undefined);
  for (const batch of inBatches(left.values())) {
    const rows = batch.map((todo) => {
      const { listId, id } = todo!;
      return [listId, id, resourceName(todo!), (lists.find(listId)?.counter ?? 0) + 1, now];
    });
    await tx.query(sql`
      insert into tombstones (list_id, todo_id, name, counter, created_at) values ${bulk(rows)}
      on conflict (list_id, name) do update
      set todo_id = excluded.todo_id, counter = excluded.counter, created_at = excluded.created_at`);
  }
  const come = moved.flatMap(({ after, isNew }) =>
    addressOf(after) && (!isNew || after?.davName) ? after! : [],
  );
  for (const [listId, some] of Map.groupBy(come, (todo) => todo.listId)) {
    await tx.query(sql`
      delete from tombstones
      where list_id = ${listId} and name in ${tx.dialect.anyOf(some.map(resourceName))}`);
  }
}

/** Notes in each list's `horizon` the last counter whose tombstones are about to be deleted. */
export async function advanceHorizons(tx: Transaction, now: number): Promise<void> {
  const old = sql`from tombstones where created_at <= ${now - TOMBSTONE_MS}`;
  await tx.query(sql`
    update lists set horizon = (select max(counter) ${old} and list_id = lists.id)
    where id in (select list_id ${old})`);
}

/** A place in the order of a list's changes. */
export interface Counted {
  counter: number;
  id: number;
}

const PAGE = 4000;

/** A list's todos in the order of their last changes, from a place on. Each comes once. */
export async function changedFrom<Row extends Counted = Counted>(
  db: Reader,
  listId: number,
  from: Counted,
  { most = Infinity, columns = raw('id, counter') } = {},
): Promise<Row[]> {
  const found = new Map<number, Row>();
  for (let { counter, id } = from; found.size < most; await pace()) {
    const rows = await db.query<Row>(sql`
      select ${columns} from todos
      where list_id = ${listId} and deleted_at is null and (counter, id) >= (${counter}, ${id})
      order by counter, id limit ${Math.min(PAGE, most)}`);
    for (const row of rows) found.set(row.id, row);
    if (rows.length < PAGE) break;
    [counter, id] = [rows.at(-1)!.counter, rows.at(-1)!.id + 1];
  }
  return [...found.values()];
}
