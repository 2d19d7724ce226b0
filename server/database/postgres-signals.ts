import { Client } from 'pg';
import sql, { type Sql } from 'sql-template-tag';
import type { Signal } from './database.ts';
import { connectionSettings } from './postgres-pool.ts';

const RETRY_MS = 500;

/** A notification holds under 8,000 bytes. Past this many users, each page looks for itself. */
const MOST_NAMED = 500;

export function notification(signal: Signal): Sql {
  const userIds = signal.userIds.length > MOST_NAMED ? 'all' : signal.userIds;
  return sql`select pg_notify('ticklist', ${JSON.stringify({ ...signal, userIds })})`;
}

function signalIn(payload = ''): Signal {
  try {
    const signal = JSON.parse(payload) as Signal;
    if (Array.isArray(signal.userIds) || signal.userIds === 'all') return signal;
  } catch {
    // Anyone with access to the database can notify, and need not write JSON.
  }
  return { kind: 'changed', userIds: [] };
}

/** Hears every process's signals on a connection of its own, and gives a way to stop. */
export function listenForSignals(url: string, hear: (signal: Signal) => void): () => void {
  let client: Client;
  let retry: NodeJS.Timeout | undefined;
  let isStopped = false;

  async function connect(): Promise<void> {
    const own = (client = new Client(connectionSettings(url)));
    let isLost = false;
    function lost(): void {
      if (isLost) return;
      isLost = true;
      void own.end().catch(() => {});
      if (!isStopped) retry = setTimeout(() => void connect(), RETRY_MS);
    }
    own.on('error', lost).on('end', lost);
    own.on('notification', ({ payload }) => hear(signalIn(payload)));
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
