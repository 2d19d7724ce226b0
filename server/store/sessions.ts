// The database holds only the hash of a session's ID.
import sql from 'sql-template-tag';
import type { Reader, Transaction } from '../database/database.ts';
import { digest } from '../text/secrets.ts';
import { endOtherPushes, endPushesOfSession } from './channels.ts';
import { userColumns, type UserRow } from './users.ts';

export const ANONYMOUS_SESSION_MS = 3_600_000;

export interface SessionRow {
  userId: number | null;
  /** The notice and the draft that wait for the next page. */
  encrypted: string | null;
  seenAt: number;
}

/** Every request does this, so one statement finds the session and its user. */
export async function findSession(
  db: Reader,
  id: string,
): Promise<(SessionRow & UserRow) | undefined> {
  const [row] = await db.query<SessionRow & UserRow>(sql`
    select s.user_id as "userId", s.sealed as encrypted, s.seen_at as "seenAt", ${userColumns}
    from sessions s left join users u on u.id = s.user_id where s.id_hash = ${digest(id)}`);
  return row;
}

export async function insertSession(tx: Transaction, id: string, row: SessionRow): Promise<void> {
  await tx.query(sql`
    insert into sessions (id_hash, user_id, sealed, seen_at)
    values (${digest(id)}, ${row.userId}, ${row.encrypted}, ${row.seenAt})`);
}

export async function updateSession(tx: Transaction, id: string, row: SessionRow): Promise<void> {
  await tx.query(sql`
    update sessions set sealed = ${row.encrypted}, seen_at = ${row.seenAt} where id_hash = ${digest(id)}`);
}

export async function touchSession(tx: Transaction, id: string, now: number): Promise<void> {
  await tx.query(sql`update sessions set seen_at = ${now} where id_hash = ${digest(id)}`);
}

export async function deleteSession(tx: Transaction, id: string): Promise<void> {
  await tx.query(sql`delete from sessions where id_hash = ${digest(id)}`);
  await endPushesOfSession(tx, digest(id));
}

/** Logs a user out everywhere but in the session `keptId`, and ends the pushes to those devices. */
export async function endSessions(
  tx: Transaction,
  userId: number,
  now: number,
  keptId = '',
): Promise<void> {
  const keptHash = digest(keptId);
  await tx.query(sql`delete from sessions where user_id = ${userId} and id_hash <> ${keptHash}`);
  await endOtherPushes(tx, { userId, keptHash }, now);
  tx.signal({ kind: 'loggedOut', userIds: [userId] });
}
