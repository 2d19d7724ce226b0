// Reads and writes the few columns that features/caldav/repair.ts checks, for a whole list at a time.
import sql, { bulk } from 'sql-template-tag';
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Reader, Transaction } from '../../database/database.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import { columnsFor } from '../column-names.ts';
import { signalMembers } from '../members.ts';
import { nextInSection } from '../positions.ts';
import { changedFrom, raiseCounters } from '../sync-counters.ts';

const fields = [
  'id',
  'counter',
  'uid',
  'twinMark',
  'davName',
  'createdAt',
  'sortOrder',
  'position',
  'sectionId',
  'parentId',
  'headId',
] as const;
const columns = columnsFor(fields);
export type RepairRow = Pick<TodoState, (typeof fields)[number]>;

/** A list's todos that last changed at this counter or later, the oldest change first. */
export function rowsToCheck(
  db: Reader,
  listId: number,
  counter = 0,
  most = Infinity,
): Promise<RepairRow[]> {
  return changedFrom(db, listId, { counter, id: 0 }, { most, columns });
}

/** A top todo with the two next to it, or a subtodo with all its siblings. */
export async function neighboursOf(
  db: Reader,
  listId: number,
  row: RepairRow,
): Promise<RepairRow[]> {
  if (row.headId)
    return db.query(
      sql`select ${columns} from todos where head_id = ${row.headId} and parent_id = ${row.parentId}`,
    );
  const ids = [row.id];
  for (const isUp of [true, false])
    ids.push((await nextInSection(db, { ...row, listId }, { from: row, isUp }))?.id ?? 0);
  return db.query(sql`select ${columns} from todos where id in ${db.dialect.anyOf(ids)}`);
}

export async function listCounter(db: Reader, listId: number): Promise<number | undefined> {
  const [list] = await db.query<{ counter: number }>(
    sql`select counter from lists where id = ${listId}`,
  );
  return list?.counter;
}

/** This is no `Change`, because it alters nothing that a page shows, and leaves nothing to undo. */
export async function saveRepairs(
  tx: Transaction,
  listId: number,
  nextCounter: number,
  rows: RepairRow[],
): Promise<void> {
  for (const batch of inBatches(rows)) {
    const values = batch.map((row) => [row.id, row.davName, row.twinMark, row.sortOrder]);
    await tx.query(sql`
      with repaired (id, name, mark, place) as (values ${bulk(values)})
      update todos set dav_name = repaired.name, twin_mark = cast(repaired.mark as bigint),
        sort_order = cast(repaired.place as bigint), counter = ${nextCounter}
      from repaired where todos.id = cast(repaired.id as bigint)`);
    await pace();
  }
  await raiseCounters(tx, [listId]);
  await signalMembers(tx, [listId]);
}
