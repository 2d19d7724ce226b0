// Runs in a worker thread, started by sqlite-log.ts.
import Sqlite from 'better-sqlite3';

export default function checkpoint(file: string): void {
  const handle = new Sqlite(file, { fileMustExist: true });
  try {
    handle.pragma('synchronous = full');
    handle.pragma('wal_checkpoint(passive)');
  } finally {
    handle.close();
  }
}
