import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { root, runCommand, startProcess } from '../../support/command.js';
import { scratchDatabase, scratchFile, sqliteOnly } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

test('a bad setting or a port in use ends the start with one line', async (t) => {
  const { url } = await startServer(t);
  const TICKLIST_DATABASE = await scratchDatabase();
  for (const [env, cause] of [
    [{ PORT: 'eighty' }, /PORT must be a whole number/],
    [{ TICKLIST_SIGNUP: 'maybe' }, /TICKLIST_SIGNUP must be one of invite, open/],
    [{ TICKLIST_URL: 'example.org' }, /TICKLIST_URL/],
    [{ TICKLIST_DATABASE: 'mysql://127.0.0.1/x' }, /TICKLIST_DATABASE/],
    [{ TICKLIST_DATABASE: '/' }, /Cannot open the database/],
    [
      {
        TICKLIST_DATABASE: scratchFile(),
        NODE_OPTIONS: `--import ${root}tests/support/unloadable-sqlite.js`,
      },
      /needs a 64-bit system.*glibc 2\.34/,
    ],
    [{ PORT: new URL(url).port }, /is in use/],
  ]) {
    const { code, stderr } = await runCommand([], {
      env: Object.assign({ TICKLIST_DATABASE }, env),
    });
    assert.deepEqual([code, stderr.trim().split('\n').length], [1, 1], stderr);
    assert.match(stderr, cause);
  }
});

test('the start says where the server and the database are', sqliteOnly, async (t) => {
  const file = scratchFile().replace('ticklist.db', 'new/folder/a.db');
  const { url, output } = await startProcess(t, file);
  assert.match(url, /^http:\/\/127\.0\.0\.1:\d+$/);
  assert.ok(output().includes(file) && existsSync(file));
});

test('SQLite runs with WAL, full syncing and foreign keys', sqliteOnly, async (t) => {
  const { query } = await startServer(t);
  const settings = await query(
    'select * from pragma_journal_mode, pragma_synchronous, pragma_foreign_keys',
  );
  assert.deepEqual(settings, [{ journal_mode: 'wal', synchronous: 2, foreign_keys: 1 }]);
});
