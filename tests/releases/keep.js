// `node tests/releases/keep.js` keeps a used database of the newest schema, for SQLite and for
// PostgreSQL, with what it answered. Run it once for each migration, before that is released.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { migrationNames } from '../../server/database/migrate.ts';
import { runCommand } from '../support/command.js';
import { startPostgres } from '../support/postgres.js';
import { scratchFile } from '../support/scratch.js';
import { startServer } from '../support/server.js';

const folder = new URL(`${migrationNames.at(-1)}/`, import.meta.url);
const save = (name, text) => writeFileSync(new URL(name, folder), text);
mkdirSync(folder, { recursive: true });

const { signUp, stop, database } = await startServer(undefined, {
  TICKLIST_DATABASE: scratchFile(),
});
const [admin, member] = [await signUp('Admin'), await signUp('Member', 'Pacific/Auckland')];
const list = await admin.addList('Shared');
await admin.share(list, member, 'editor');
await admin.quick(
  'Pay the rent every month p1 @money\nCafé at the corner tomorrow 9:30 #shared\n整理设备\nBinned',
);
await admin.ok('POST', '/todos/1/subtodos', { title: 'Check the balance' });
await admin.ok('PUT', '/todos/1/complete');
await member.ok('PUT', '/todos/2', { assigneeId: member.id, description: 'Bring the **map**' });
await admin.import(readFileSync(new URL('../fixtures/tasks.ics', import.meta.url)));
await admin.ok('POST', '/views', { name: 'Money', url: '/todos?label=money' });
await admin.ok('POST', '/pokemon', { name: 'Pikachu', type: 'Electric' });
const token = (await admin.token('read')).issued.secret;
const invite = (await admin.ok('POST', `/lists/${list.id}/invites`, { role: 'viewer' })).invite
  .code;
await admin.with({ 'idempotency-key': 'kept' }).ok('DELETE', '/todos/4');

const answers = {};
const paths = [
  '/todos',
  '/todos/1',
  '/todos/2',
  '/todos?q=cafe',
  '/todos?label=money',
  '/trash',
  '/lists',
  `/lists/${list.id}/members`,
  '/labels',
  '/views',
  '/tokens',
  '/users',
  '/pokemon',
];
for (const path of paths) answers[path] = await admin.ok('GET', path);
save(
  'answers.json',
  JSON.stringify({ session: admin.jar.session, token, invite, answers }, null, 1),
);
save('export.json', (await admin.get('/export')).text);
await stop();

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
save('sqlite.sql', `${statements.join(';\n')};\n`);
db.close();

const postgres = await startPostgres();
try {
  const { code, stderr } = await runCommand(['copy-to', postgres.url, '--database', database]);
  if (code !== 0) throw new Error(stderr);
  const dump = execFileSync(
    'pg_dump',
    ['--inserts', '--no-owner', '--no-privileges', postgres.url],
    { encoding: 'utf8' },
  );
  save('postgres.sql', dump.replaceAll(/^(--|\\|SET ).*\n|^\n/gm, ''));
} finally {
  postgres.remove();
}
