// What CalDAV needs of a list and the web does not: names and UIDs that are unique, and sort orders
// that agree with the positions. It is put right before a client looks, so the web never pays for it.
import { LRUCache } from 'lru-cache';
import sql, { bulk } from 'sql-template-tag';
import { resourceName, resourceUid, sortOrderOf } from '../../../entities/caldav-resource.ts';
import { byPosition } from '../../../entities/outline.ts';
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Database, Reader, Transaction } from '../../database/database.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import { columnsFor } from '../../store/columns.ts';
import { signalMembers } from '../../store/members.ts';
import { nextInSection } from '../../store/positions.ts';
import { changedFrom, raiseCounters } from '../../store/sync-counters.ts';
import { idsByName, todosWithUid } from './resources.ts';
import { renumbered } from './sort-orders.ts';

/** After up to so many changes only their surroundings are looked at, and else the whole list. */
const FEW = 20;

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
type Row = Pick<TodoState, (typeof fields)[number]>;

/** The counter at which each list was last found tidy. */
const checked = new LRUCache<string, number>({ max: 10_000 });

function misordered(siblings: Row[]): Map<number, number> {
  return renumbered(
    siblings.sort(byPosition).map((row) => ({ id: row.id, order: sortOrderOf(row) })),
  );
}

async function neighboursOf(db: Reader, listId: number, row: Row): Promise<Row[]> {
  if (row.headId)
    return db.query(
      sql`select ${columns} from todos where head_id = ${row.headId} and parent_id = ${row.parentId}`,
    );
  const ids = [row.id];
  for (const isUp of [true, false])
    ids.push((await nextInSection(db, { ...row, listId }, { from: row, isUp }))?.id ?? 0);
  return db.query(sql`select ${columns} from todos where id in ${db.dialect.anyOf(ids)}`);
}

async function isStillTidy(db: Reader, listId: number, since: number): Promise<boolean> {
  const rows = await changedFrom<Row>(
    db,
    listId,
    { counter: since + 1, id: 0 },
    { most: FEW + 1, columns },
  );
  if (rows.length > FEW) return false;
  const named = await idsByName(db, listId, rows.map(resourceName));
  for (const row of rows) {
    const twins = (await todosWithUid(db, [listId], resourceUid(row))).filter(
      ({ deletedAt }) => !deletedAt,
    );
    if (twins.length > 1 || misordered(await neighboursOf(db, listId, row)).size > 0) return false;
    await pace();
  }
  return [...named.values()].every((ids) => ids.length === 1);
}

/** The rows that clients must fetch again, as they are to be. Of twins, the one that has stood longest stays. */
async function mendsFor(db: Reader, listId: number): Promise<Row[]> {
  const rows = await changedFrom<Row>(db, listId, { counter: 0, id: 0 }, { columns });
  const [mended, marked] = [new Set<Row>(), new Set<number | null>()];
  const [names, uids] = [new Map<string, Row>(), new Set<string>()];
  for (const batch of inBatches(rows)) {
    for (const row of batch) {
      const namesake = names.get(resourceName(row));
      if (namesake) (row.davName ? row : namesake).davName = null;
      if (namesake) mended.add(row).add(namesake);
      names.set(resourceName(row), row);
      if (uids.has(resourceUid(row))) marked.add((row.twinMark = row.id));
      uids.add(resourceUid(row));
    }
    await pace();
  }
  for (const siblings of Map.groupBy(rows, (row) => row.parentId ?? -row.sectionId).values()) {
    await pace();
    const orders = misordered(siblings);
    for (const row of siblings) {
      row.sortOrder = orders.get(row.id) ?? row.sortOrder;
      if (orders.has(row.id) || marked.has(row.id) || marked.has(row.parentId)) mended.add(row);
    }
  }
  return [...mended];
}

/** No `Change`: nothing that a page shows is altered, and there is nothing to undo. */
async function mend(
  tx: Transaction,
  listId: number,
  seen: number,
  planned: Row[],
): Promise<number> {
  const [list] = await tx.query<{ counter: number }>(
    sql`select counter from lists where id = ${listId}`,
  );
  if (!list) return seen;
  for (const batch of inBatches(list.counter === seen ? planned : await mendsFor(tx, listId))) {
    const values = batch.map((row) => [row.id, row.davName, row.twinMark, row.sortOrder]);
    await tx.query(sql`
      with mended (id, name, mark, place) as (values ${bulk(values)})
      update todos set dav_name = mended.name, twin_mark = cast(mended.mark as bigint),
        sort_order = cast(mended.place as bigint), counter = ${list.counter + 1}
      from mended where todos.id = cast(mended.id as bigint)`);
    await pace();
  }
  await raiseCounters(tx, [listId]);
  await signalMembers(tx, [listId]);
  return list.counter + 1;
}

/** Gives the list's counter afterwards. */
export async function tidy(
  db: Database,
  userId: number,
  list: { id: number; counter: number; epoch: string | number },
): Promise<number> {
  const key = `${db.place} ${list.epoch} ${list.id}`;
  const since = checked.get(key);
  if (since === list.counter) return since;
  const isTidy = since !== undefined && (await isStillTidy(db, list.id, since));
  const mends = isTidy ? [] : await mendsFor(db, list.id);
  const reached =
    mends.length === 0
      ? list.counter
      : await db.write({ userId, isLong: true }, (tx) => mend(tx, list.id, list.counter, mends));
  checked.set(key, reached);
  return reached;
}
