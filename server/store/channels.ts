// A channel that fails its user leaves one notification, which stands until the channel works again.
import sql, { type Sql } from 'sql-template-tag';
import type { Reader, Transaction } from '../database/database.ts';
import { notify } from './notifications.ts';

interface Failed {
  id: number;
  userId: number;
  title: string;
  body: string;
}

const about = (userId: number, channelId: number): Sql =>
  sql`user_id = ${userId} and todo_id = 0 and kind = 'channel' and fire_at = ${channelId}`;

/** A user who has been told of this channel is not told again. */
export function tellOfChannel(
  tx: Transaction,
  { id, ...told }: Failed,
  now: number,
): Promise<void> {
  const noTodo = { todoId: 0, listId: null, dueKey: 0 };
  return notify(tx, [{ ...told, ...noTodo, kind: 'channel', fireAt: id }], now);
}

export async function wasToldOfChannel(db: Reader, userId: number, id: number): Promise<boolean> {
  return (await db.query(sql`select 1 from notifications where ${about(userId, id)}`)).length > 0;
}

export async function untellOfChannel(tx: Transaction, userId: number, id: number): Promise<void> {
  await tx.query(sql`delete from notifications where ${about(userId, id)}`);
}

/** Whoever logs out on a device knows that its pushes end. */
export async function endPushesOfSession(tx: Transaction, sessionHash: string): Promise<void> {
  await tx.query(sql`delete from channels where session_hash = ${sessionHash}`);
}

/** A device whose login is not known may be the lost one, so its pushes end too. */
export async function endOtherPushes(
  tx: Transaction,
  { userId, keptHash }: { userId: number; keptHash: string },
  now: number,
): Promise<void> {
  const ended = await tx.query<{ id: number; name: string }>(sql`
    delete from channels where user_id = ${userId} and kind = 'push' and coalesce(session_hash, '') <> ${keptHash}
    returning id, name`);
  for (const { id, name } of ended) {
    const title = `Reminders no longer go to ${name}`;
    const body = 'That device was logged out. Log in there, and they go to it again.';
    await untellOfChannel(tx, userId, id);
    await tellOfChannel(tx, { id, userId, title, body }, now);
  }
}
