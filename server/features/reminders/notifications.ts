import sql, { type Sql } from 'sql-template-tag';
import { DAY_MS } from '../../calendar/days.ts';
import type { Reader } from '../../database/database.ts';
import { isToDo } from '../../store/alarms.ts';
import type { News } from '../../store/notifications.ts';

export const NOTIFICATION_MS = 30 * DAY_MS;

/** A page that is opened within this time still shows a notification. */
const FRESH_MS = 3_600_000;

export interface Notification extends Pick<News, 'kind' | 'todoId' | 'title' | 'body'> {
  id: number;
  createdAt: number;
  /** Not 0 while it is still worth telling. */
  holds: number;
}

const holds = sql`(n.kind = 'digest' or exists (
  select 1 from todos t join memberships m on m.list_id = t.list_id
  where t.id = n.todo_id and m.user_id = n.user_id and ${isToDo}
    and case when n.kind = 'assigned' then t.assignee_id = n.user_id else t.due_key = n.due_key end))`;

/** The newest first. */
export function notificationsWhere(db: Reader, where: Sql, most: number): Promise<Notification[]> {
  return db.query(sql`
    select n.id, n.kind, n.todo_id as "todoId", n.title, n.body, n.created_at as "createdAt",
      case when ${holds} then 1 else 0 end as holds
    from notifications n where ${where} order by n.id desc limit ${most}`);
}

export async function unseenBy(db: Reader, userId: number, now: number): Promise<Notification[]> {
  const latest = await notificationsWhere(db, sql`n.user_id = ${userId} and n.is_seen = 0`, 20);
  return latest.filter((each) => each.holds && each.createdAt > now - FRESH_MS);
}
