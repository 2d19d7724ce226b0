import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';

/** A name beside `file`, such as `ticklist.db.before-upgrade-20310312T090000123Z`. */
export function datedName(file: string, why: string): string {
  return `${file}.${why}-${new Date().toISOString().replaceAll(/[-:.]/g, '')}`;
}

async function syncToDisk(path: string): Promise<void> {
  const handle = await open(path, 'r');
  await handle.sync().finally(() => handle.close());
}

/** Copies one moment of a database that may be in use. `target` appears whole or not at all. */
export async function copySqliteFile(source: string, target: string): Promise<void> {
  const partial = `${target}.${process.pid}.partial`;
  const handle = new Sqlite(source, { fileMustExist: true });
  try {
    await (await open(partial, 'w', 0o600)).close();
    handle.prepare('vacuum into ?').run(partial);
    await syncToDisk(partial);
    await rename(partial, target);
    if (process.platform !== 'win32') await syncToDisk(dirname(target));
  } finally {
    handle.close();
    await rm(partial, { force: true });
  }
}
