// Rate limits count these rows. An attempt counts against its key until it expires.
import sql from 'sql-template-tag';
import type { Reader, Transaction } from '../database/database.ts';

/** When fewer than `most` attempts will count. Undefined if that is so already. */
export async function blockedUntil(
  db: Reader,
  key: string,
  most: number,
  now: number,
): Promise<number | undefined> {
  const [oldest] = await db.query<{ expires_at: number }>(sql`
    select expires_at from attempts where key_hash = ${key} and expires_at > ${now}
    order by expires_at desc limit 1 offset ${most - 1}`);
  return oldest?.expires_at;
}

export async function insertAttempt(
  tx: Transaction,
  key: string,
  expiresAt: number,
): Promise<number> {
  const [row] = await tx.query<{ id: number }>(
    sql`insert into attempts (key_hash, expires_at) values (${key}, ${expiresAt}) returning id`,
  );
  return row!.id;
}

export async function deleteAttempt(tx: Transaction, id: number): Promise<void> {
  await tx.query(sql`delete from attempts where id = ${id}`);
}
