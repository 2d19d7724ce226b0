import { Client } from 'pg';
import sql, { type Sql } from 'sql-template-tag';
import type { Signal } from './database.ts';
import { connectionSettings } from './postgres-pool.ts';

const RETRY_MS = 500;
const PROBE_EVERY_MS = 30_000;

/** A notification holds under 8,000 bytes. Past this many users, each page looks for itself. */
const MOST_NAMED = 500;

export function notification(signal: Signal, from: string): Sql {
  const userIds = signal.userIds.length > MOST_NAMED ? 'all' : signal.userIds;
  return sql`select pg_notify('ticklist', ${JSON.stringify({ ...signal, userIds, from })})`;
}

function signalIn(payload = ''): Signal & { from?: string } {
  try {
    const signal = JSON.parse(payload) as Signal;
    if (Array.isArray(signal.userIds) || signal.userIds === 'all') return signal;
  } catch {
    // Anyone with access to the database can notify, and need not write JSON.
  }
  return { kind: 'changed', userIds: [] };
}

/** Hears the signals of every process but `ownName` on a connection of its own, and gives a way to stop. */
export function listenForSignals(
  url: string,
  ownName: string,
  hear: (signal: Signal) => void,
): () => void {
  let client: Client;
  let retry: NodeJS.Timeout | undefined;
  let isStopped = false;

  async function connect(): Promise<void> {
    const own = (client = new Client(connectionSettings(url)));
    let isLost = false;
    // A connection that only listens would never notice that it has gone silent.
    const probe = setInterval(() => void own.query('select 1').catch(lost), PROBE_EVERY_MS).unref();
    function lost(): void {
      if (isLost) return;
      isLost = true;
      clearInterval(probe);
      void own.end().catch(() => {});
      if (!isStopped) retry = setTimeout(() => void connect(), RETRY_MS);
    }
    own.on('error', lost).on('end', lost);
    own.on('notification', ({ payload }) => {
      const signal = signalIn(payload);
      if (signal.from !== ownName) hear(signal);
    });
    try {
      await own.connect();
      await own.query('listen ticklist');
    } catch {
      return lost();
    }
    // Anything may have happened while nobody was listening.
    hear({ kind: 'loggedOut', userIds: 'all' });
    hear({ kind: 'changed', userIds: 'all' });
  }

  void connect();
  return () => {
    isStopped = true;
    clearTimeout(retry);
    void client.end().catch(() => {});
  };
}
