// When each reminder next rings, in a table that can be read by time. `Change` keeps it in step.
import sql, { bulk } from 'sql-template-tag';
import { dueInstant, fireAt, remindersIn } from '../../entities/reminder.ts';
import { dueOf } from '../../entities/todo-row.ts';
import { TIER } from '../../entities/todo-values.ts';
import type { Reader, Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import type { TodoDiff } from './todo-diff.ts';

/** A time that had just passed when it was set, or committed, still rings. */
export const GRACE_MS = 60_000;

/** Tests that a row of `todos t` is open, as is every todo above it, and not archived. Only such a todo reminds anyone. */
export const isOpenTodo = sql`t.deleted_at is null and t.status = 'incomplete' and t.tier + 0 in (${TIER.top}, ${TIER.sub})
  and (select archived_at from lists where id = t.list_id) is null`;

function isRetimed({ before, after }: TodoDiff): boolean {
  if (!after || !(after.reminders ?? before?.reminders)) return false;
  return after.reminders !== before?.reminders || after.dueKey !== before.dueKey;
}

/** A snooze puts off the reminder of one date, so it ends when the todo gets another. Returns whose ended. */
export async function endSnoozes(tx: Transaction, diffs: TodoDiff[]): Promise<number[]> {
  const ids = diffs.flatMap(({ id, before, after }) =>
    before && after && before.dueKey !== after.dueKey ? id : [],
  );
  if (ids.length === 0) return [];
  const ended = await tx.query<{ id: number }>(sql`
    delete from alarms where todo_id in ${tx.dialect.anyOf(ids)} and is_snooze = 1 returning user_id as id`);
  return ended.map(({ id }) => id);
}

/** Sets when a user's snooze of a todo rings, in the place of any earlier one. Null ends it. */
export async function setSnooze(
  tx: Transaction,
  todoId: number,
  userId: number,
  at: number | null,
): Promise<void> {
  await tx.query(
    sql`delete from alarms where todo_id = ${todoId} and user_id = ${userId} and is_snooze = 1`,
  );
  if (at === null) return;
  await tx.query(sql`
    insert into alarms (todo_id, user_id, fire_at, is_snooze) values (${todoId}, ${userId}, ${at}, 1)
    on conflict do nothing`);
}

/** When the user's snoozes of these todos ring. A snooze is left out if its todo is no longer open. */
export async function snoozesOf(
  db: Reader,
  userId: number,
  todoIds: number[],
): Promise<Map<number, number>> {
  const rows = await db.query<{ id: number; at: number }>(sql`
    select t.id, a.fire_at as at from alarms a join todos t on t.id = a.todo_id
    where a.todo_id in ${db.dialect.anyOf(todoIds)} and a.user_id = ${userId} and a.is_snooze = 1 and ${isOpenTodo}`);
  return new Map(rows.map(({ id, at }) => [id, at]));
}

export async function updateAlarms(tx: Transaction, diffs: TodoDiff[], now: number): Promise<void> {
  const retimed = diffs.filter(isRetimed);
  const ids = retimed.filter(({ isNew }) => !isNew).map(({ id }) => id);
  const old = ids.length
    ? await tx.query<Record<string, number>>(sql`
        delete from alarms where todo_id in ${tx.dialect.anyOf(ids)} and is_snooze = 0
        returning todo_id, user_id, fire_at`)
    : [];
  const waiting = new Set(old.map((row) => Object.values(row).join()));
  const rows = [];
  for (const { id, before, after } of retimed) {
    const [due, isMoved] = [dueOf(after!), before && before.dueKey !== after!.dueKey];
    for (const reminder of remindersIn(after!).filter(({ isOff }) => !isOff)) {
      const rings = (at: number | undefined): boolean =>
        at !== undefined && (at > now - GRACE_MS || waiting.has([id, reminder.userId, at].join()));
      // A reminder that a new date has put in the past rings when the todo is due.
      const at = [
        fireAt(reminder, due),
        isMoved && due ? dueInstant(due, reminder.zone) : undefined,
      ].find(rings);
      if (at !== undefined) rows.push([id, reminder.userId, at, 0]);
    }
    await pace();
  }
  for (const batch of inBatches(rows)) {
    await tx.query(sql`
      insert into alarms (todo_id, user_id, fire_at, is_snooze) values ${bulk(batch)} on conflict do nothing`);
    await pace();
  }
}
