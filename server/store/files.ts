// The bytes of files, in chunks, named by their hash. They are stored before any todo names them, and in
// many short transactions. So a file is whole once a todo has it, and the sweep takes whatever none has.
import sql, { bulk } from 'sql-template-tag';
import type { Database, Reader } from '../database/database.ts';
import { pace } from '../runtime/pace.ts';
import type { Spool } from '../runtime/spool.ts';

const CHUNK = 256 * 1024;
const CHUNKS_AT_ONCE = 2;

/** A picture's thumbnail is a chunk of its own. */
const THUMBNAIL = -1;

/** For so long the sweep leaves a file that no todo has named yet. */
const STORING_MS = 6 * 3_600_000;

/** Two who store the same bytes at once write the same chunks, so neither need wait for the other. */
export async function storeFile(
  db: Database,
  spool: Spool,
  { userId, now, thumbnail }: { userId: number; now: number; thumbnail: Buffer | undefined },
): Promise<void> {
  const { hash, size } = spool;
  await db.write('rows', (tx) =>
    tx.query(sql`
      insert into files (hash, size, user_id, kept_until) values (${hash}, ${size}, ${userId}, ${now + STORING_MS})
      on conflict (hash) do update set kept_until = excluded.kept_until
        where files.kept_until < excluded.kept_until`),
  );
  const insert = (rows: unknown[][]): Promise<unknown> =>
    db.write('rows', (tx) =>
      tx.query(
        sql`insert into file_chunks (hash, position, bytes) values ${bulk(rows)} on conflict do nothing`,
      ),
    );
  const buffer = Buffer.allocUnsafe(Math.min(size, CHUNK * CHUNKS_AT_ONCE));
  for (let from = 0; from < size; from += buffer.length) {
    const bytes = await spool.read(from, buffer);
    const rows = [];
    for (let at = 0; at < bytes.length; at += CHUNK)
      rows.push([hash, (from + at) / CHUNK, bytes.subarray(at, at + CHUNK)]);
    await insert(rows);
  }
  if (thumbnail) await insert([[hash, THUMBNAIL, thumbnail]]);
}

async function readChunk(db: Reader, hash: string, position: number): Promise<Buffer> {
  const [chunk] = await db.query<{ bytes: Buffer }>(
    sql`select bytes from file_chunks where hash = ${hash} and position = ${position}`,
  );
  if (!chunk) throw new Error(`The file ${hash} lacks its chunk ${position}.`);
  return chunk.bytes;
}

export const readThumbnail = (db: Reader, hash: string): Promise<Buffer> =>
  readChunk(db, hash, THUMBNAIL);

/** The bytes from `start` and before `end`. No connection is held between two chunks. */
export async function* readFile(
  db: Reader,
  hash: string,
  start: number,
  end: number,
): AsyncGenerator<Buffer> {
  for (let position = Math.floor(start / CHUNK); position * CHUNK < end; position += 1) {
    const from = position * CHUNK;
    yield (await readChunk(db, hash, position)).subarray(Math.max(0, start - from), end - from);
    await pace();
  }
}

export interface FileUsage {
  /** The bytes of a user's files that are on a todo, also in the trash. A file counts once. */
  used: number;
  /** Those of the files that they brought which no todo has, and which wait for the sweep. */
  waiting: number;
}

export async function fileUsageOf(db: Reader, userId: number): Promise<FileUsage> {
  const [usage] = await db.query<FileUsage>(sql`
    select
      (select coalesce(sum(size), 0) from files
        where hash in (select hash from file_uses where user_id = ${userId})) as used,
      (select coalesce(sum(size), 0) from files f
        where user_id = ${userId} and not exists (select 1 from file_uses where hash = f.hash)) as waiting`);
  return usage!;
}

/** Removes the files that no todo has, and that no Undo can bring back. Each has a transaction of its own. */
export async function sweepFiles(db: Database, now: number): Promise<void> {
  const isUnused = sql`kept_until <= ${now} and not exists (select 1 from file_uses where hash = files.hash)`;
  for (const { hash } of await db.query<{ hash: string }>(
    sql`select hash from files where ${isUnused}`,
  )) {
    await db.write('rows', (tx) =>
      tx.query(sql`delete from files where hash = ${hash} and ${isUnused}`),
    );
    await pace();
  }
}
