// A commit syncs the log, and then copies it into the file. After megabytes of changes each of those
// would hold the event loop, so both are done beside it.
import { open } from 'node:fs/promises';
import sql from 'sql-template-tag';
import { Workers } from '../runtime/workers.ts';
import type { SqliteConnection } from './sqlite-connection.ts';

const CHECKPOINT_MS = 120_000;
/** SQLite's own default. */
const PAGES_BEFORE_CHECKPOINT = 1000;

const workers = new Workers<string, void>({
  module: new URL('./checkpoint-worker', import.meta.url),
  megabytes: 64,
  idleMs: 0,
});

/** Closing a file drops the process's locks on it, but SQLite holds none on the log. */
async function syncLog(file: string): Promise<void> {
  const log = await open(`${file}-wal`, 'r+');
  await log.sync().finally(() => log.close());
}

export async function commitLarge(connection: SqliteConnection): Promise<void> {
  const { handle } = connection;
  // If this fails, the commit does the syncing, and says what is wrong.
  await syncLog(handle.name).catch(() => {});
  handle.pragma('wal_autocheckpoint = 0');
  try {
    await connection.query(sql`commit`);
  } finally {
    handle.pragma(`wal_autocheckpoint = ${PAGES_BEFORE_CHECKPOINT}`);
  }
  // The change is safe in the log. If this fails, the next commit does the copying.
  await workers.run(0, handle.name, CHECKPOINT_MS).catch(() => {});
}
