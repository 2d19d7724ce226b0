import sql, { raw, type Sql } from 'sql-template-tag';
import { DAY_MS } from '../calendar/days.ts';
import { momentAt } from '../calendar/due.ts';
import type { Transaction } from '../database/database.ts';
import { ANONYMOUS_SESSION_MS } from '../features/accounts/session-store.ts';
import { NOTIFICATION_MS } from '../features/reminders/notifications.ts';
import type { Services } from '../http/services.ts';
import { pace } from '../runtime/pace.ts';
import { Change } from '../store/change.ts';
import { lostFolds } from '../store/listing/display.ts';
import { idsOf } from '../store/lists.ts';
import { signalMembers } from '../store/members.ts';
import { expiredSubmissions } from '../store/submissions.ts';
import { advanceHorizons, TOMBSTONE_MS } from '../store/sync-counters.ts';
import { todosWhere } from '../store/todo-batches.ts';

const TRASH_MS = 30 * DAY_MS;
const UNDO_MS = 7 * DAY_MS;

async function emptyOldTrash({ db, clock }: Services): Promise<void> {
  const expired = sql`deleted_at is not null and deleted_at <= ${clock() - TRASH_MS} and head_id is null`;
  const owners = await db.query<{ userId: number; listId: number }>(sql`
    select user_id as "userId", list_id as "listId" from memberships m
    where role = 'owner' and exists (select 1 from todos where list_id = m.list_id and ${expired})`);
  for (const { userId, listId } of owners) {
    await db.write({ userId, isLong: true }, (tx) =>
      Change.run(tx, { userId, moment: momentAt(clock(), 'UTC') }, async (change) => {
        change.journalled = false;
        await change.each(await todosWhere(tx, sql`list_id = ${listId} and ${expired}`), (todo) =>
          change.remove(todo),
        );
      }),
    );
  }
}

async function removeOldLists(tx: Transaction, now: number): Promise<void> {
  const expired = sql`from lists where deleted_at <= ${now - TRASH_MS}`;
  await signalMembers(tx, idsOf(await tx.query(sql`select id ${expired}`)));
  await tx.query(sql`delete ${expired}`);
}

/** Removes what has outlived its use. The trash and undo last until then; all else is checked on use. */
export async function cleanUp(services: Services): Promise<void> {
  const { db, clock, config } = services;
  const now = clock();
  await emptyOldTrash(services);
  await db.write('rows', (tx) => removeOldLists(tx, now));
  await db.write('rows', (tx) => advanceHorizons(tx, now));
  const expired: Record<string, Sql> = {
    tallies: sql`label_key > '' and open = 0 and done = 0 and trashed = 0`,
    changes: sql`created_at <= ${now - UNDO_MS}`,
    tombstones: sql`created_at <= ${now - TOMBSTONE_MS}`,
    notifications: sql`created_at <= ${now - NOTIFICATION_MS}`,
    folds: lostFolds,
    submissions: expiredSubmissions(now),
    invites: sql`expires_at <= ${now}`,
    attempts: sql`expires_at <= ${now}`,
    sessions: sql`(user_id is null and seen_at <= ${now - ANONYMOUS_SESSION_MS})
      or (user_id is not null and seen_at <= ${now - config.sessionIdleMs})`,
  };
  for (const [table, where] of Object.entries(expired)) {
    await db.write('rows', (tx) => tx.query(sql`delete from ${raw(table)} where ${where}`));
    await pace();
  }
}
