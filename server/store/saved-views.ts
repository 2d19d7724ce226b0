import sql from 'sql-template-tag';
import type { Reader } from '../database/database.ts';

export interface SavedViewRow {
  id: number;
  name: string;
  /** The path and query string that show it. */
  url: string;
  /** entities/saved-view.ts explains it. */
  nameIds: string | null;
}

const columns = sql`id, name, url, name_ids as "nameIds"`;

export function savedViewsOf(db: Reader, userId: number): Promise<SavedViewRow[]> {
  return db.query(
    sql`select ${columns} from saved_views where user_id = ${userId} order by position, id`,
  );
}

/** The members of these lists who have a view that may name a label. */
export async function usersWithLabelViews(db: Reader, listIds: number[]): Promise<number[]> {
  const rows = await db.query<{ id: number }>(sql`
    select distinct user_id as id from saved_views
    where user_id in (select user_id from memberships where list_id in ${db.dialect.anyOf(listIds)})
      and (url like '%label=%' or url like '%filter=%')`);
  return rows.map(({ id }) => id);
}
