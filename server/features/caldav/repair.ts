// What CalDAV needs of a list and the web does not: names and UIDs that are unique, and sort orders
// that agree with the positions. It is put right before a client looks, so the web never pays for it.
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

/** After up to so many changes only their surroundings are looked at, and else the whole list. */
const FEW = 20;

/** The counter at which each list was last found tidy. */
const checked = new LRUCache<string, number>({ max: 10_000 });

function misordered(siblings: RepairRow[]): Map<number, number> {
  return renumbered(
    siblings.sort(byPosition).map((row) => ({ id: row.id, order: sortOrderOf(row) })),
  );
}

async function isStillTidy(db: Reader, listId: number, since: number): Promise<boolean> {
  const rows = await rowsToCheck(db, listId, since + 1, FEW + 1);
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
async function mendsFor(db: Reader, listId: number): Promise<RepairRow[]> {
  const rows = await rowsToCheck(db, listId);
  const [mended, marked] = [new Set<RepairRow>(), new Set<number | null>()];
  const [names, uids] = [new Map<string, RepairRow>(), new Set<string>()];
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

/** Repairs a list if it needs that, and gives its sync counter afterwards. */
export async function repairList(db: Database, userId: number, list: Calendar): Promise<number> {
  const key = `${db.place} ${list.epoch} ${list.id}`;
  const since = checked.get(key) ?? Infinity;
  if (since === list.counter) return since;
  const isValid = since < list.counter && (await isStillTidy(db, list.id, since));
  const repairs = isValid ? [] : await mendsFor(db, list.id);
  async function save(tx: Transaction): Promise<number> {
    const counter = await listCounter(tx, list.id);
    if (counter === undefined) return list.counter;
    const rows = counter === list.counter ? repairs : await mendsFor(tx, list.id);
    await saveRepairs(tx, list.id, counter + 1, rows);
    return counter + 1;
  }
  const reached =
    repairs.length > 0 ? await db.write({ userId, isLong: true }, save) : list.counter;
  checked.set(key, reached);
  return reached;
}
