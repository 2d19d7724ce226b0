import { hash } from 'node:crypto';
import type { Pool, PoolClient } from 'pg';
import { Unreachable } from '../runtime/errors.ts';
import { type Scope, WRITE_WAIT_MS } from './database.ts';
import { explainOutage } from './outages.ts';

const SITE_LOCK = 8_425_547;

/** The second limit frees the locks of a process that has been cut off. */
const BEGIN = `begin isolation level read committed; set local lock_timeout = ${WRITE_WAIT_MS};
  set local idle_in_transaction_session_timeout = ${2 * WRITE_WAIT_MS}`;

/** The locks of a scope. Only numbers enter the text, which can so go along with BEGIN. */
function locksOf(scope: Scope): string {
  if (scope === 'rows') return '';
  if (scope === 'site') return `select pg_advisory_xact_lock(${SITE_LOCK})`;
  if ('name' in scope) {
    return `select pg_advisory_xact_lock(${SITE_LOCK}, ${parseInt(hash('sha256', scope.name).slice(0, 7), 16)})`;
  }
  return `select pg_advisory_xact_lock_shared(${SITE_LOCK});
    select 1 from lists where id in (select list_id from memberships where user_id = ${scope.userId})
    order by id for no key update`;
}

export async function transact<Result>(
  pool: Pool,
  scope: Scope,
  work: (client: PoolClient) => Promise<Result>,
): Promise<Result> {
  let client: PoolClient | undefined;
  let isBroken = false;
  try {
    client = await pool.connect();
    await client.query(`${BEGIN}; ${locksOf(scope)}`);
    const result = await work(client);
    await client.query('commit');
    return result;
  } catch (error) {
    const explained = explainOutage(error);
    // A connection that is silent would be so for a rollback too. Closing it ends the transaction.
    isBroken = explained instanceof Unreachable;
    if (!isBroken) await client?.query('rollback').catch(() => (isBroken = true));
    throw explained;
  } finally {
    client?.release(isBroken);
  }
}
