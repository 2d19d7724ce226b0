// What a round of reminders reads. Every process runs rounds, so each step can be done only once.
import sql from 'sql-template-tag';
import type { TodoRow } from '../../entities/todo-row.ts';
import type { Reader, Transaction } from '../database/database.ts';
import { BATCH } from '../runtime/batches.ts';
import { isOpenTodo } from './alarms.ts';
import { userColumns, type UserRow } from './users.ts';

export const REMINDERS_LOCK = { name: 'reminders' };

/** A user, and the todo to remind them of. */
export interface DueReminder
  extends UserRow, Pick<TodoRow, 'listId' | 'title' | 'dueKey' | 'dueDay' | 'dueTime'> {
  todoId: number;
  dueZone: string | null;
  fireAt: number;
}

/** Nothing rings for a time that passed while its list was archived. */
const quietUntil = sql`(select coalesce(unarchived_at, 0) from lists where id = t.list_id)`;

const columns = sql`${userColumns}, t.id as "todoId", t.list_id as "listId", t.title, t.due_key as "dueKey",
  t.due_day as "dueDay", t.due_time as "dueTime", t.time_zone as "dueZone"`;

export async function hasDueAlarms(db: Reader, now: number): Promise<boolean> {
  return (await db.query(sql`select 1 from alarms where fire_at <= ${now} limit 1`)).length > 0;
}

/** Removes a batch of due alarms, and gives those whose todo is still open and the user's to see. */
export async function takeDueAlarms(tx: Transaction, now: number): Promise<DueReminder[]> {
  const alarms = await tx.query<{ todoId: number; userId: number; fireAt: number }>(sql`
    delete from alarms where (todo_id, user_id, fire_at) in (
      select todo_id, user_id, fire_at from alarms where fire_at <= ${now}
      order by fire_at, todo_id, user_id limit ${BATCH})
    returning todo_id as "todoId", user_id as "userId", fire_at as "fireAt"`);
  const { anyOf } = tx.dialect;
  const rows = await tx.query<Omit<DueReminder, 'fireAt'> & { quietUntil: number }>(sql`
    select ${columns}, ${quietUntil} as "quietUntil" from todos t
    join memberships m on m.list_id = t.list_id join users u on u.id = m.user_id
    where t.id in ${anyOf(alarms.map(({ todoId }) => todoId))}
      and u.id + 0 in ${anyOf(alarms.map(({ userId }) => userId))} and ${isOpenTodo}`);
  const byPair = new Map(rows.map((row) => [`${row.todoId} ${row.id}`, row]));
  return alarms.flatMap(({ todoId, userId, fireAt }) => {
    const row = byPair.get(`${todoId} ${userId}`);
    return row && fireAt >= row.quietUntil ? { ...row, fireAt } : [];
  });
}

/** The values above 0 that users have chosen for their default reminder. */
export async function defaultMinutesInUse(db: Reader): Promise<number[]> {
  const rows = await db.query<{ minutes: number }>(sql`
    select distinct remind_minutes_before as minutes from users where remind_minutes_before > 0`);
  return rows.map(({ minutes }) => minutes);
}

/** A default reminder goes to the assignee, or else to whoever made the todo, or to the list's owner if they have left. */
const recipient = sql`coalesce(t.assignee_id,
  (select user_id from memberships where list_id = t.list_id and user_id = t.created_by),
  (select user_id from memberships where list_id = t.list_id and role = 'owner'))`;

/** The next batch of default reminders that come so many minutes early, and have not been sent. */
export function dueDefaults(
  db: Reader,
  minutes: number,
  { dueKey, todoId }: Pick<DueReminder, 'dueKey' | 'todoId'>,
  until: number,
): Promise<DueReminder[]> {
  const lead = minutes * 60_000;
  const after = sql`t.due_key >= ${dueKey} and (t.due_key, t.id) > (${dueKey}, ${todoId})`;
  return db.query(sql`
    select ${columns}, t.due_key - ${lead} as "fireAt" from todos t join users u on u.id = ${recipient}
    where t.due_kind = 'time' and ${isOpenTodo} and ${after} and t.due_key <= ${until + lead}
      and t.due_key - ${lead} >= ${quietUntil}
      and ${minutes === 0 ? sql`u.remind_minutes_before is not null` : sql`u.remind_minutes_before + 0 = ${minutes}`}
      and not exists (
        select 1 from notifications
        where user_id = u.id and todo_id = t.id and kind = 'reminder'
          and fire_at in (t.due_key - ${lead}, t.due_key - cast(u.remind_minutes_before as bigint) * 60000))
    order by t.due_key, t.id limit ${BATCH}`);
}

export function dueDigests(db: Reader, now: number): Promise<(UserRow & { fireAt: number })[]> {
  return db.query(sql`
    select ${userColumns}, u.next_digest_at as "fireAt" from users u where u.next_digest_at <= ${now}`);
}

/** Moves a user's digest on to its next time. Of several processes that try, one gets true. */
export async function claimDigest(
  tx: Transaction,
  userId: number,
  fireAt: number,
  next: number,
): Promise<boolean> {
  const claimed = await tx.query(sql`
    update users set next_digest_at = ${next} where id = ${userId} and next_digest_at = ${fireAt} returning id`);
  return claimed.length > 0;
}
