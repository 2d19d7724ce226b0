import sql from 'sql-template-tag';
import type { Reader } from '../database/database.ts';

export interface SavedViewRow {
  id: number;
  name: string;
  /** The query string of `/todos` that shows it, with its question mark. */
  query: string;
}

export function savedViewsOf(db: Reader, userId: number): Promise<SavedViewRow[]> {
  return db.query(
    sql`select id, name, query from saved_views where user_id = ${userId} order by id`,
  );
}
