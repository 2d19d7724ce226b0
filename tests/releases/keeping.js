// What the scripts share that have a release make databases of its own.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startPostgres } from '../support/postgres.js';
import { scratchFile } from '../support/scratch.js';
import { dumpPostgres, dumpSqlite } from './dumps.js';

/** A module of tests/support in the built checkout that the command line names. */
export const supportOfRelease = (name) =>
  import(pathToFileURL(resolve(process.argv[2], 'tests/support', name)).href);

/** Gives `keep` an empty database of each kind in turn, with ways to dump it and to save a file. */
export async function keepEachKind(schema, keep) {
  function keepOne(kind, database, dump) {
    const folder = new URL(`${schema}/history/${kind}/`, import.meta.url);
    mkdirSync(folder, { recursive: true });
    const save = (name, content) => writeFileSync(new URL(name, folder), content);
    return keep({ kind, database, dump, save });
  }
  await keepOne('sqlite', scratchFile(), dumpSqlite);
  const postgres = await startPostgres();
  await keepOne('postgres', postgres.url, dumpPostgres).finally(postgres.remove);
}
