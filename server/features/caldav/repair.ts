// CalDAV needs things of a list that the web does not: unique names and UIDs, and sort orders that
// agree with the positions. A list is repaired just before a client reads it, so the web never pays
// for that.
import { LRUCache } from 'lru-cache';
import { resourceName, resourceUid, sortOrderOf } from '../../../entities/caldav-resource.ts';
import { byPosition } from '../../../entities/outline.ts';
import type { Database, Reader, Transaction } from '../../database/database.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import type { Calendar } from '../../store/caldav/calendars.ts';
import { idsByName, todosWithUid } from '../../store/caldav/lookups.ts';
import {
  listCounter,
  neighboursOf,
  type RepairRow,
  rowsToCheck,
  saveRepairs,
} from '../../store/caldav/repair-rows.ts';
import { renumbered } from './sort-orders.ts';

/** After up to this many changes, only the changed todos and their neighbours are checked. */
const FEW_CHANGES = 20;

/**
 * A cache of the counter at which each list last needed no repair. It makes a sync of 20,000 todos
 * after a change nine times as fast. The key holds the database's epoch, so a restored copy is
 * checked anew. An edit by hand raises no counter, so every list is checked in full now and then.
 */
const checkedCounters = new LRUCache<string, number>({
  max: 10_000,
  ttl: 10 * 60_000,
  noUpdateTTL: true,
});

function misordered(siblings: RepairRow[]): Map<number, number> {
  return renumbered(
    siblings.sort(byPosition).map((row) => ({ id: row.id, order: sortOrderOf(row) })),
  );
}

async function isStillValid(db: Reader, listId: number, since: number): Promise<boolean> {
  const rows = await rowsToCheck(db, listId, since + 1, FEW_CHANGES + 1);
  if (rows.length > FEW_CHANGES) return false;
  const named = await idsByName(db, listId, rows.map(resourceName));
  for (const row of rows) {
    const duplicates = (await todosWithUid(db, [listId], resourceUid(row))).filter(
      ({ deletedAt }) => !deletedAt,
    );
    if (duplicates.length > 1 || misordered(await neighboursOf(db, listId, row)).size > 0)
      return false;
    await pace();
  }
  return [...named.values()].every((ids) => ids.length === 1);
}

/**
 * The repaired rows, which clients must fetch again. Of two with one UID, the one changed earlier
 * keeps it.
 */
async function repairsFor(db: Reader, listId: number): Promise<RepairRow[]> {
  const rows = await rowsToCheck(db, listId);
  const [repaired, marked] = [new Set<RepairRow>(), new Set<number | null>()];
  const [names, uids] = [new Map<string, RepairRow>(), new Set<string>()];
  for (const batch of inBatches(rows)) {
    for (const row of batch) {
      const namesake = names.get(resourceName(row));
      if (namesake) (row.davName ? row : namesake).davName = null;
      if (namesake) repaired.add(row).add(namesake);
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
      if (orders.has(row.id) || marked.has(row.id) || marked.has(row.parentId)) repaired.add(row);
    }
  }
  return [...repaired];
}

/** Repairs a list if it needs that, and gives its sync counter afterwards. */
export async function repairList(db: Database, userId: number, list: Calendar): Promise<number> {
  const key = `${db.place} ${list.epoch} ${list.id}`;
  const since = checkedCounters.get(key) ?? Infinity;
  if (since === list.counter) return since;
  const isValid = since < list.counter && (await isStillValid(db, list.id, since));
  const repairs = isValid ? [] : await repairsFor(db, list.id);
  async function save(tx: Transaction): Promise<number> {
    const counter = await listCounter(tx, list.id);
    if (counter === undefined) return list.counter;
    const rows = counter === list.counter ? repairs : await repairsFor(tx, list.id);
    await saveRepairs(tx, list.id, counter + 1, rows);
    return counter + 1;
  }
  const reached =
    repairs.length > 0 ? await db.write({ userId, isLong: true }, save) : list.counter;
  checkedCounters.set(key, reached);
  return reached;
}
