// What a device compares to see whether its copy is current.
import sql from 'sql-template-tag';
import type { Reader } from '../database/database.ts';

/** A mark of this database. A restored copy has another, as its counters come round again. */
export async function epochOf(db: Reader): Promise<string> {
  const [row] = await db.query<{ epoch: string | number }>(db.dialect.epoch);
  return String(row?.epoch);
}

/** The order is an index's, so a list of any length costs the same. Top todos come first. */
export function countersOfOpenTodos(
  db: Reader,
  listId: number,
  most: number,
): Promise<{ id: number; counter: number }[]> {
  return db.query(sql`
    select id, counter from todos
    where list_id = ${listId} and status = 'incomplete' and deleted_at is null
    order by tier, id limit ${most}`);
}
