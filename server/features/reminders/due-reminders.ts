// What has fallen due becomes a notification. Doing that twice makes no second one.
import sql, { type Sql } from 'sql-template-tag';
import { dueOf, type TodoRow } from '../../../entities/todo-row.ts';
import { dueByName } from '../../calendar/format.ts';
import type { Database, Reader } from '../../database/database.ts';
import { BATCH } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import { isToDo } from '../../store/alarms.ts';
import { type News, notify } from '../../store/notifications.ts';
import { currentUserOf, momentFor, userColumns, type UserRow } from '../../store/users.ts';

type Found = UserRow & Omit<TodoRow, 'id'> & { todoId: number; fireAt: number };

const columns = sql`${userColumns}, t.id as "todoId", t.list_id as "listId", t.title, t.due_key as "dueKey",
  t.due_day as "dueDay", t.due_time as "dueTime", t.time_zone as "dueZone"`;

function newsOf(row: Found & { dueZone?: string }, now: number): News {
  const { id: userId, todoId, listId, dueKey, title, fireAt } = row;
  const due = dueOf({ ...row, timeZone: row.dueZone ?? null });
  const body = due
    ? `Due ${dueByName(due, momentFor(currentUserOf(row), now))}.`
    : 'You asked to be reminded.';
  return { userId, kind: 'reminder', todoId, listId, dueKey, title, body, fireAt };
}

/** Those that users set themselves. */
export async function ringAlarms(db: Database, now: number): Promise<void> {
  const due = sql`select todo_id, user_id, fire_at from alarms where fire_at <= ${now}
    order by fire_at, todo_id, user_id limit ${BATCH}`;
  while ((await db.query(sql`select 1 from alarms where fire_at <= ${now} limit 1`)).length > 0) {
    await db.write({ name: 'reminders' }, async (tx) => {
      const rung = await tx.query<{ todo_id: number; user_id: number; fire_at: number }>(sql`
        delete from alarms where (todo_id, user_id, fire_at) in (${due}) returning todo_id, user_id, fire_at`);
      const { anyOf } = tx.dialect;
      const rows = await tx.query<Found>(sql`
        select ${columns} from todos t
        join memberships m on m.list_id = t.list_id join users u on u.id = m.user_id
        where t.id in ${anyOf(rung.map((row) => row.todo_id))} and u.id + 0 in ${anyOf(rung.map((row) => row.user_id))} and ${isToDo}`);
      const byPair = new Map(rows.map((row) => [`${row.todoId} ${row.id}`, row]));
      const news = rung.flatMap(({ todo_id, user_id, fire_at: fireAt }) => {
        const row = byPair.get(`${todo_id} ${user_id}`);
        return row ? newsOf({ ...row, fireAt }, now) : [];
      });
      await notify(tx, news, now);
    });
    await pace();
  }
}

/** The assignee, or else whoever made it, or the list's owner if they have left. */
const recipient = sql`coalesce(t.assignee_id,
  (select user_id from memberships where list_id = t.list_id and user_id = t.created_by),
  (select user_id from memberships where list_id = t.list_id and role = 'owner'))`;

function timedIn(db: Reader, minutes: number, after: Sql, until: number): Promise<Found[]> {
  const lead = minutes * 60_000;
  return db.query(sql`
    select ${columns}, t.due_key - ${lead} as "fireAt" from todos t join users u on u.id = ${recipient}
    where t.due_kind = 'time' and ${isToDo} and ${after} and t.due_key <= ${until + lead}
      and ${minutes === 0 ? sql`u.remind_minutes_before is not null` : sql`u.remind_minutes_before + 0 = ${minutes}`}
      and not exists (
        select 1 from notifications
        where user_id = u.id and todo_id = t.id and kind = 'reminder'
          and fire_at in (t.due_key - ${lead}, t.due_key - cast(u.remind_minutes_before as bigint) * 60000))
    order by t.due_key, t.id limit ${BATCH}`);
}

/** The default reminders from one time to another. They have no rows, as a setting changes them all. */
export async function ringDefaults(db: Database, from: number, now: number): Promise<void> {
  const leads = await db.query<{ minutes: number }>(sql`
    select distinct remind_minutes_before as minutes from users where remind_minutes_before > 0`);
  // A todo that came too late for its user's early reminder has one at its time.
  for (const { minutes } of [...leads, { minutes: 0 }]) {
    for (let [key, id] = [from + minutes * 60_000, 0]; ; await pace()) {
      const after = sql`t.due_key >= ${key} and (t.due_key, t.id) > (${key}, ${id})`;
      const [first] = await timedIn(db, minutes, after, now);
      if (!first) break;
      const last = await db.write({ name: 'reminders' }, async (tx) => {
        const rows = await timedIn(tx, minutes, after, now);
        await notify(
          tx,
          rows.map((row) => newsOf(row, now)),
          now,
        );
        return rows.at(-1) ?? first;
      });
      [key, id] = [last.dueKey, last.todoId];
    }
  }
}
