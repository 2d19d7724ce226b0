import sql, { bulk, type Sql } from 'sql-template-tag';
import { type Notification, NOTIFICATION_MS } from '../../entities/notification.ts';
import type { Todo } from '../../entities/todo.ts';
import type { Reader, Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import { isOpenTodo } from './alarms.ts';

export interface NewNotification extends Pick<
  Notification,
  'kind' | 'todoId' | 'dueKey' | 'title' | 'body' | 'fireAt'
> {
  userId: number;
  listId: number | null;
}

export interface NotificationRow extends Pick<
  Notification,
  'id' | 'kind' | 'todoId' | 'title' | 'body' | 'createdAt'
> {
  /** 1 while what it says still holds, and 0 once its todo is done, moved or someone else's. */
  holds: number;
}

/** A page that is opened within this time still shows a notification. */
const RECENT_MS = 3_600_000;

const holds = sql`(n.kind = 'digest' or exists (
  select 1 from todos t join memberships m on m.list_id = t.list_id
  where t.id = n.todo_id and m.user_id = n.user_id and ${isOpenTodo}
    and case when n.kind = 'assigned' then t.assignee_id = n.user_id else t.due_key = n.due_key end))`;

function newestWhere(db: Reader, where: Sql, most: number): Promise<NotificationRow[]> {
  return db.query(sql`
    select n.id, n.kind, n.todo_id as "todoId", n.title, n.body, n.created_at as "createdAt",
      case when ${holds} then 1 else 0 end as holds
    from notifications n where ${where} order by n.id desc limit ${most}`);
}

export function notificationsById(db: Reader, ids: number[]): Promise<NotificationRow[]> {
  return newestWhere(db, sql`n.id in ${db.dialect.anyOf(ids)}`, ids.length);
}

export function notificationsOf(
  db: Reader,
  userId: number,
  { before, limit, now }: { before: number; limit: number; now: number },
): Promise<NotificationRow[]> {
  const where = sql`n.user_id = ${userId} and n.id < ${before} and n.created_at > ${now - NOTIFICATION_MS}`;
  return newestWhere(db, where, limit);
}

export async function unseenNotifications(
  db: Reader,
  userId: number,
  now: number,
): Promise<NotificationRow[]> {
  const latest = await newestWhere(db, sql`n.user_id = ${userId} and n.is_seen = 0`, 20);
  return latest.filter((each) => each.holds && each.createdAt > now - RECENT_MS);
}

/** A notification that exists already is passed over. */
export async function notify(
  tx: Transaction,
  notifications: NewNotification[],
  now: number,
): Promise<void> {
  for (const batch of inBatches(notifications)) {
    const rows = batch.map((each) => [
      each.userId,
      each.kind,
      each.todoId,
      each.listId,
      each.dueKey,
      each.title,
      each.body,
      each.fireAt,
      now,
    ]);
    await tx.query(sql`
      insert into notifications (user_id, kind, todo_id, list_id, due_key, title, body, fire_at, created_at)
      values ${bulk(rows)} on conflict do nothing`);
    await pace();
  }
}

export async function notifyAssignees(
  tx: Transaction,
  todos: Todo[],
  byId: number,
  now: number,
): Promise<void> {
  const handed = todos.filter(
    ({ isHandedOver, assigneeId }) => isHandedOver && assigneeId && assigneeId !== byId,
  );
  if (handed.length === 0) return;
  const [by] = await tx.query<{ name: string }>(sql`select name from users where id = ${byId}`);
  const common = {
    kind: 'assigned',
    body: `${by?.name} assigned this to you.`,
    fireAt: now,
  } as const;
  await notify(
    tx,
    handed.map(({ id, listId, assigneeId, dueKey, title }) => ({
      ...common,
      userId: assigneeId!,
      todoId: id,
      listId,
      dueKey,
      title,
    })),
    now,
  );
}
