// When each reminder next rings, in a table that can be read by time. `Change` keeps it in step.
import sql, { bulk } from 'sql-template-tag';
import { dueInstant, fireAt, remindersIn } from '../../entities/reminder.ts';
import { dueOf } from '../../entities/todo-row.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import type { Revision } from './revision.ts';

/** A time that had just passed when it was set, or committed, still rings. */
export const GRACE_MS = 60_000;

function isRetimed({ before, after }: Revision): boolean {
  if (!after || !(after.reminders ?? before?.reminders)) return false;
  return after.reminders !== before?.reminders || after.dueKey !== before.dueKey;
}

export async function updateAlarms(
  tx: Transaction,
  revisions: Revision[],
  now: number,
): Promise<void> {
  const retimed = revisions.filter(isRetimed);
  const ids = retimed.filter(({ isNew }) => !isNew).map(({ id }) => id);
  const old = ids.length
    ? await tx.query<object>(sql`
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
      // One that a new date has put in the past rings when the todo is due.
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
