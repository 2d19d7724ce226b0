import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { migrationNames } from '../../../server/database/migrate.ts';
import { runCommand } from '../../support/command.js';
import {
  postgresOnly,
  postgresUrl,
  scratchDatabase,
  scratchFile,
  sqliteOnly,
} from '../../support/scratch.js';
import { PASSWORD, startServer } from '../../support/server.js';

const run = (database, ...args) => runCommand([...args, '--database', database]);
const beside = (file, why) =>
  readdirSync(dirname(file))
    .filter((name) => name.includes(why))
    .map((name) => join(dirname(file), name));

async function titlesIn(t, TICKLIST_DATABASE) {
  const { api, stop } = await startServer(t, { TICKLIST_DATABASE });
  return api.titles('/todos?limit=500').finally(stop);
}

async function usedDatabase(t, title) {
  const { api, stop, database } = await startServer(t);
  await api.add(title);
  await stop();
  return database;
}

test(
  'a backup made under writes is of one moment, and restore brings it back',
  sqliteOnly,
  async (t) => {
    const { api, database, stop } = await startServer(t);
    const addThree = () => api.ok('POST', '/todos/quick', { text: 'a\nb\nc' });
    await addThree();
    const copy = scratchFile();
    let result;
    const backingUp = run(database, 'backup', copy).then((ended) => (result = ended));
    for (let more = true; more; more = !result) await addThree();
    assert.equal((await backingUp).code, 0, result.stderr);
    assert.match((await run(database, 'backup', copy)).stderr, /that file exists/);
    await api.add('After the backup');

    assert.match((await run(database, 'restore', copy)).stderr, /is in use\. Stop the server/);
    await stop();
    assert.equal((await run(database, 'restore', copy)).code, 0);
    const titles = await titlesIn(t, database);
    assert.ok(titles.length > 0 && titles.length % 3 === 0 && !titles.includes('After the backup'));
    assert.ok(
      (await titlesIn(t, beside(database, 'before-restore')[0])).includes('After the backup'),
    );
  },
);

test(
  'a damaged, foreign or newer file is refused by start and restore, and left untouched',
  sqliteOnly,
  async (t) => {
    const database = await usedDatabase(t, 'Kept');
    const good = readFileSync(database);
    const newer = await startServer(t);
    await newer.query(`insert into mikro_orm_migrations (name) values ('9999-future')`);
    await newer.stop();
    for (const [bytes, cause] of [
      [Buffer.from('Not a database. '.repeat(100)), /not a database/],
      [good.subarray(0, good.length / 2), /malformed|damaged/],
      [Buffer.from(good).fill(7, 12 * 4096, 13 * 4096), /malformed|damaged/],
      [readFileSync(newer.database), /newer version/],
    ]) {
      const file = scratchFile();
      writeFileSync(file, bytes);
      for (const { code, stderr } of [
        await run(file, '--port', '0'),
        await run(database, 'restore', file),
      ]) {
        assert.deepEqual([code, stderr.trim().split('\n').length], [1, 1], stderr);
        assert.match(stderr, cause);
      }
      assert.ok(readFileSync(file).equals(bytes) && readFileSync(database).equals(good));
      // A damaged database is what a restore is for.
      assert.equal((await run(file, 'restore', database)).code, 0);
      assert.deepEqual(await titlesIn(t, file), ['Kept']);
      assert.ok(readFileSync(beside(file, 'before-restore')[0]).equals(bytes));
    }
  },
);

test('a backup of nothing makes no file', sqliteOnly, async () => {
  const [missing, copy] = [scratchFile(), scratchFile()];
  assert.match((await run(missing, 'backup', copy)).stderr, /there is no file/);
  assert.ok(!existsSync(missing) && !existsSync(copy));
});

test('a failed migration changes nothing, and SQLite is copied before any', async (t) => {
  const database = await usedDatabase(t, 'Kept');
  async function withMigration(name) {
    migrationNames.push(`../../../tests/support/migrations/${name}`);
    return titlesIn(t, database).finally(() => migrationNames.pop());
  }
  await assert.rejects(withMigration('failing'), /Cannot open the database/);
  assert.deepEqual(await titlesIn(t, database), ['Kept']);
  assert.deepEqual(await withMigration('working'), ['Migrated']);
  await assert.rejects(titlesIn(t, database), /newer version/);
  if (postgresUrl) return;
  const copies = beside(database, 'before-upgrade');
  assert.equal(copies.length, 2);
  assert.deepEqual(await titlesIn(t, copies[1]), ['Kept']);
});

test(
  'copy-to moves an install with its ids, passwords, tokens and undo',
  postgresOnly,
  async (t) => {
    const source = await startServer(t, { TICKLIST_DATABASE: scratchFile() });
    const ada = await source.signUp('Ada');
    const token = await ada.token('write');
    await ada.ok('POST', '/todos/quick', {
      text: Array.from({ length: 600 }, (_, at) => `Todo ${at} @home`).join('\n'),
    });
    await ada.ok('POST', '/todos/7/subtodos', { title: 'Crème brûlée' });
    const gone = await ada.add('Undone');
    await ada.ok('POST', '/undo');
    const before = await ada.todos('/todos?limit=500');
    const url = await scratchDatabase();
    assert.match((await run(source.database, 'copy-to', url)).stderr, /Stop the server first/);
    await source.stop();

    const { code, stdout, stderr } = await run(source.database, 'copy-to', url);
    assert.equal(code, 0, stderr);
    assert.match(stderr, /todos: 601 of 601/);
    assert.match(stdout, /the counts agree/);
    assert.match((await run(source.database, 'copy-to', url)).stderr, /not empty/);
    const { visitor } = await startServer(t, { TICKLIST_DATABASE: url });
    const moved = await visitor().logIn('Ada', PASSWORD);
    assert.deepEqual(await visitor().with(token.headers).todos('/todos?limit=500'), before);
    assert.deepEqual(await moved.titles('/todos?q=creme'), ['Todo 6']);
    await moved.ok('POST', '/undo');
    assert.deepEqual((await moved.todo(7)).subTodos, []);
    assert.ok((await moved.add('New')).id > gone.id);
  },
);

test('no message shows the password of a database', postgresOnly, async () => {
  const url = Object.assign(new URL('no_such_database', postgresUrl), { password: 'hunter22' });
  const { code, stderr } = await run(`${url.href}?password=hunter22`, 'user', 'list');
  assert.equal(code, 1);
  assert.match(stderr, /no_such_database" does not exist/);
  assert.doesNotMatch(stderr, /hunter22/);
});
