import sql from 'sql-template-tag';
import type { Reader } from '../database/database.ts';

export interface SavedViewRow {
  id: number;
  name: string;
  /** The path and query string that show it. */
  url: string;
}

export function savedViewsOf(db: Reader, userId: number): Promise<SavedViewRow[]> {
  return db.query(sql`select id, name, url from saved_views where user_id = ${userId} order by id`);
}
