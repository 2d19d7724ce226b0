// No write waits for a lock for long, as it would hold a connection and its other locks meanwhile,
// and so hold up people who share nothing with the one whom it waits for. It lets go of all, and tries again.
import { hash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Pool, PoolClient } from 'pg';
import { DatabaseUnreachable } from '../runtime/errors.ts';
import { isLong, type Scope, WRITE_WAIT_MS } from './database.ts';
import { codeOf, explainOutage } from './errors.ts';

const SITE_LOCK = 8_425_547;
const LOCK_NOT_AVAILABLE = '55P03';

/** An ordinary write is over in less, so those of one list still go in the order of arrival. */
const LOCK_WAIT_MS = 50;
const LONGEST_PAUSE_MS = 500;

/** The second limit frees the locks of a process that has been cut off. */
const BEGIN = `begin isolation level read committed; set local lock_timeout = ${LOCK_WAIT_MS};
  set local idle_in_transaction_session_timeout = ${2 * WRITE_WAIT_MS}`;

/** The Inbox is locked first, so that the second statement sees a list that the user has just joined. */
function locksOfUser(userId: number): string {
  return `select pg_advisory_xact_lock_shared(${SITE_LOCK});
    select 1 from lists where inbox_of = ${userId} for no key update;
    select 1 from lists where id in (select list_id from memberships where user_id = ${userId})
    order by id for no key update;`;
}

function lockOfName(name: string): string {
  return `select pg_advisory_xact_lock(${SITE_LOCK}, ${parseInt(hash('sha256', name).slice(0, 7), 16)});`;
}

/** Only numbers enter the text, which can so go along with BEGIN. */
function locksOf(scope: Scope): string {
  if (scope === 'rows') return '';
  if (scope === 'site') return `select pg_advisory_xact_lock(${SITE_LOCK});`;
  const { userId, name } = scope;
  return (userId === undefined ? '' : locksOfUser(userId)) + (name ? lockOfName(name) : '');
}

async function attempt<Result>(
  pool: Pool,
  scope: Scope,
  work: (client: PoolClient) => Promise<Result>,
): Promise<Result> {
  let client: PoolClient | undefined;
  let isBroken = false;
  try {
    client = await pool.connect();
    // Once long work has its locks, waiting for a single row is better than losing what it has done.
    const patience = isLong(scope) ? `set local lock_timeout = ${WRITE_WAIT_MS}` : '';
    await client.query(`${BEGIN}; ${locksOf(scope)} ${patience}`);
    const result = await work(client);
    await client.query('commit');
    return result;
  } catch (error) {
    const explained = explainOutage(error);
    // A connection that is silent would be so for a rollback too. Closing it ends the transaction.
    isBroken = explained instanceof DatabaseUnreachable;
    if (!isBroken) await client?.query('rollback').catch(() => (isBroken = true));
    throw explained;
  } finally {
    client?.release(isBroken);
  }
}

export async function transact<Result>(
  pool: Pool,
  scope: Scope,
  work: (client: PoolClient) => Promise<Result>,
): Promise<Result> {
  const deadline = performance.now() + WRITE_WAIT_MS;
  for (let pause = LOCK_WAIT_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await attempt(pool, scope, work);
    } catch (error) {
      if (codeOf(error) !== LOCK_NOT_AVAILABLE || performance.now() > deadline) throw error;
      await sleep(pause * (0.5 + Math.random()));
    }
  }
}
