import assert from 'node:assert/strict';
import { test } from 'node:test';
import sql from 'sql-template-tag';
import { runCommand } from '../../support/command.js';
import { crashRepeatedly } from '../../support/crashes.js';
import { scratchFile, sqliteOnly } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

test('20 kills under load lose no acknowledged change', sqliteOnly, async (t) => {
  const changes = await crashRepeatedly(scratchFile(), 20);
  assert.ok(changes >= 20);
  t.diagnostic(`${changes} acknowledged changes`);
});

test('64 writers and the command line all get their turn', async (t) => {
  const { signUp, database } = await startServer(t);
  const api = await signUp('Ada');
  let isRunning = true;
  const commands = (async () => {
    const results = [];
    for (const name of ['Bo', 'Cy', 'Di']) {
      results.push(
        await runCommand(['user', 'add', name, '--database', database], {
          input: 'a long password',
        }),
      );
    }
    return results;
  })().finally(() => (isRunning = false));
  let written = 0;
  await Promise.all(
    Array.from({ length: 64 }, async () => {
      for (let more = true; more; more = isRunning) await api.add(`Todo ${(written += 1)}`);
    }),
  );
  assert.deepEqual(
    (await commands).map(({ code, stderr }) => [code, stderr]),
    [
      [0, ''],
      [0, ''],
      [0, ''],
    ],
  );
  assert.equal(new Set(await api.titles('/todos?limit=500')).size, written);
  t.diagnostic(`${written} writes`);
});

test('of writes that share a commit, one that fails takes no other with it', async (t) => {
  const {
    services: { db },
    api,
  } = await startServer(t);
  const write = (name) =>
    db.write('rows', async (tx) => {
      await tx.query(
        sql`insert into saved_views (user_id, name, url) values (1, ${name}, '/today')`,
      );
      if (name === 'bad') throw new Error('Refused');
    });
  const results = await Promise.allSettled(['bad', 'a', 'bad', 'b', 'bad'].map(write));
  assert.deepEqual(
    results.map(({ status }) => status[0]),
    ['r', 'f', 'r', 'f', 'r'],
  );
  assert.deepEqual((await api.ok('GET', '/views')).views.map(({ name }) => name).sort(), [
    'a',
    'b',
  ]);
});

test('when a shared commit fails, none of its writes is acknowledged', sqliteOnly, async (t) => {
  const {
    services: { db },
    api,
  } = await startServer(t);
  const write = (userId) =>
    db.write('rows', async (tx) => {
      await tx.query(sql`pragma defer_foreign_keys = on`);
      await tx.query(
        sql`insert into saved_views (user_id, name, url) values (${userId}, 'a', '/today')`,
      );
    });
  const results = await Promise.allSettled([1, 99, 1].map(write));
  assert.deepEqual(
    results.map(({ status }) => status),
    ['rejected', 'rejected', 'rejected'],
  );
  assert.deepEqual((await api.ok('GET', '/views')).views, []);
  await write(1);
});
