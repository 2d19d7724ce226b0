import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders = [];
process.on('exit', () => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'ticklist-')));
  return folders.at(-1);
}

export const postgresUrl = process.env.TEST_POSTGRES_URL;

/** For a test's options. */
export const sqliteOnly = { skip: postgresUrl && 'about SQLite' };
export const postgresOnly = { skip: !postgresUrl && 'runs under npm run test:postgres' };

export const scratchFile = () => join(scratchFolder(), 'ticklist.db');

/** An empty database, of the kind that this run is on. */
export async function scratchDatabase(server = postgresUrl) {
  if (!server) return scratchFile();
  const { Client } = await import('pg');
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const admin = new Client(server);
  await admin.connect();
  await admin.query(`create database ${name}`);
  await admin.end();
  return new URL(name, server).href;
}
