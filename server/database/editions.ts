// A user's edition names the state of all that they can see. Whatever was read for them holds for as
// long as their edition does, in every process.
import { randomInt } from 'node:crypto';
import sql, { raw } from 'sql-template-tag';
import type { Reader, Signal } from './database.ts';

/** Selects the edition of the user `u`. */
export const editionColumn = raw(
  'coalesce((select edition from editions where user_id = u.id), 0) as edition',
);

export async function editionOf(db: Reader, userId: number): Promise<number> {
  const [row] = await db.query<{ edition: number }>(
    sql`select ${editionColumn} from users u where u.id = ${userId}`,
  );
  return row?.edition ?? 0;
}

/**
 * Gives a new edition to all whom a transaction tells of a change. It is the last to take locks, and
 * takes them in order, so two transactions cannot wait for each other. An edition is random, as a
 * count would come round again after a backup is restored.
 */
export async function renewEditions(tx: Reader, signals: Signal[]): Promise<void> {
  const told = signals.flatMap(({ kind, userIds }): (number | 'all')[] =>
    kind === 'changed' ? [userIds].flat() : [],
  );
  if (told.length === 0) return;
  const ids = told.filter((id) => id !== 'all');
  const whose = told.includes('all') ? sql`true` : sql`id in ${tx.dialect.anyOf(ids)}`;
  await tx.query(sql`
    insert into editions (user_id, edition)
    select id, cast(${randomInt(1, 2 ** 48)} as bigint) from users where ${whose} order by id
    on conflict (user_id) do update set edition = excluded.edition`);
}
