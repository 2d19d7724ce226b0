// A database as SQL text, which is how the kept ones are stored, and back.
import { execFileSync } from 'node:child_process';
import Sqlite from 'better-sqlite3';
import pg from 'pg';

export function dumpSqlite(database) {
  const db = new Sqlite(database);
  const schema = db
    .prepare(
      `select type, name, sql from sqlite_schema where sql is not null and name not like 'sqlite%' and name not glob 'todo_search_*' order by rowid`,
    )
    .all();
  const tables = schema
    .filter(({ type, name }) => type === 'table' && name !== 'todo_search')
    .map(({ name }) => name);
  function insertsOf(table) {
    const values = db
      .pragma(`table_info(${table})`)
      .map(({ name }) => `quote("${name}")`)
      .join(` || ', ' || `);
    return db
      .prepare(`select ${values} from ${table}`)
      .pluck()
      .all()
      .map((row) => `insert into ${table} values (${String(row)})`);
  }
  const statements = [
    ...schema.map(({ sql }) => sql),
    ...tables.flatMap(insertsOf),
    'delete from sqlite_sequence',
    ...insertsOf('sqlite_sequence'),
  ];
  db.close();
  return `${statements.join(';\n')};\n`;
}

export function dumpPostgres(url) {
  const dump = execFileSync('pg_dump', ['--inserts', '--no-owner', '--no-privileges', url], {
    encoding: 'utf8',
  });
  return dump
    .replaceAll(/^(--|\\|SET ).*\n/gm, '')
    .replaceAll(/;\n+/g, ';\n')
    .trimStart();
}

/** Fills an empty database of either kind. `read` gives the text of a kept file. */
export async function load(database, read) {
  if (!database.startsWith('postgres'))
    return (new Sqlite(database).exec(read('sqlite.sql')).close(), database);
  const client = new pg.Client(database);
  await client.connect();
  await client.query(read('postgres.sql')).finally(() => client.end());
  return database;
}
