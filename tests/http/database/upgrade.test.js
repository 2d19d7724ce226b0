// A database that the release 0001-initial itself has used, with what that release answered.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { test } from 'node:test';
import Sqlite from 'better-sqlite3';
import pg from 'pg';
import { load } from '../../releases/dumps.js';
import { digestOf, manyTodos, REPEATED } from '../../releases/history.js';
import { until } from '../../support/client.js';
import { launch, runCommand } from '../../support/command.js';
import { postgresUrl, scratchDatabase, scratchFile, sqliteOnly } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const folder = `../../releases/0001-initial/history/${postgresUrl ? 'postgres' : 'sqlite'}/`;
const kept = (name) => readFileSync(new URL(folder + name, import.meta.url), 'utf8');
const { sessions, answers, repeated, undos } = JSON.parse(kept('answers.json'));

const released = async () => load(await scratchDatabase(), kept);

async function upgraded(t, database) {
  const server = await startServer(t, { TICKLIST_DATABASE: database ?? (await released()) });
  const [ada, bo] = [server.visitor(), server.visitor()];
  [ada.jar.session, bo.jar.session] = [sessions.ada, sessions.bo];
  return { ...server, ada, bo };
}

/** A later version may add fields, but no todo, subtodo or list. */
function assertHolds(now, then, path) {
  if (typeof then !== 'object' || then === null) return assert.equal(now, then, path);
  if (Array.isArray(then)) assert.equal(now.length, then.length, path);
  for (const [name, value] of Object.entries(then))
    assertHolds(now[name], value, `${path} ${name}`);
}

async function assertAnswersAsReleased(api) {
  for (const [path, { status, json }] of Object.entries(answers)) {
    const now = await api.get(path);
    assertHolds({ status: now.status, json: now.json }, { status, json }, path);
  }
}

test('every address gives what it gave, and a request that is sent again still acts once', async (t) => {
  const { ada, logs } = await upgraded(t);
  assert.match(logs[0], /Upgrading the database/);
  for (const [at, request] of REPEATED.entries())
    assertHolds(
      (await ada.with({ 'idempotency-key': `kept ${at}` }).send(...request)).json,
      repeated[at],
      'again',
    );
  await assertAnswersAsReleased(ada);
  assert.match((await ada.get('/export?format=ics')).text, /SUMMARY:Ferry[^]*LOCATION:The harbour/);
  assert.deepEqual(await ada.titles('/todos?q=creme&subTodos=true&sortBy=id'), [
    'Pack',
    'Crème brûlée',
  ]);
  assert.deepEqual(await ada.titles('/lists/3?sortBy=position'), ['Pack', 'Done with', 'Plain']);
});

test('each change from before the upgrade is undone as the release undid it', async (t) => {
  const people = await upgraded(t);
  assert.ok(undos.length > 25);
  for (const line of undos) {
    const [by, changeId] = line.split(' ');
    await people[by].ok('POST', '/undo', { changeId });
    assert.equal(`${by} ${changeId} ${await digestOf(people.ada)}`, line);
  }
});

test('an undo from before the upgrade does not overwrite a change from after it', async (t) => {
  const { ada } = await upgraded(t);
  await ada.ok('POST', '/undo');
  const { changeId } = (await ada.put('/todos/1/subtodos/16', { priority: 1 })).json;
  assert.equal(await ada.status('POST', '/undo', { changeId: repeated[0].changeId }), 409);
  await ada.ok('POST', '/undo', { changeId });
  await ada.ok('POST', '/undo', { changeId: repeated[0].changeId });
  assert.equal(await ada.status('GET', '/todos/1/subtodos/16'), 404);
});

test('a stored subtodo answers to its old id, whatever comes to stand beside it', async (t) => {
  const { ada } = await upgraded(t);
  const { subTodo: lamp } = await ada.ok('GET', '/todos/1/subtodos/7');
  assert.equal((await ada.todo(lamp.ownId)).title, 'Lamp');
  assert.match(
    (await ada.browser.get('/todos/1')).text,
    new RegExp(`data-todo-id="${lamp.ownId}" data-subtodo-id="7"`),
  );
  const { subTodo: fresh } = await ada.ok('POST', '/todos/1/subtodos', { title: 'New' });
  assert.ok(fresh.id === fresh.ownId && fresh.id > lamp.ownId);

  // The todo 7 now stands beside the subtodo 7.
  await ada.ok('PUT', '/todos/7', { parentId: 1 });
  const { subTodos } = await ada.todo(1);
  assert.equal(new Set(subTodos.map(({ id }) => id)).size, 8);
  for (const { id, title } of subTodos)
    assert.equal((await ada.ok('GET', `/todos/1/subtodos/${id}`)).subTodo.title, title);
  assert.equal((await ada.ok('PUT', '/todos/1/subtodos/7/complete')).subTodo.title, 'Lamp');
});

test('a backup of the release restores', sqliteOnly, async (t) => {
  const database = scratchFile();
  await (await startServer(t, { TICKLIST_DATABASE: database })).stop();
  const { code, stderr } = await runCommand(['restore', await released(), '--database', database]);
  assert.equal(code, 0, stderr);
  await assertAnswersAsReleased((await upgraded(t, database)).ada);
});

async function ask(database, text) {
  if (postgresUrl) {
    const client = new pg.Client(database);
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }
  const db = new Sqlite(database);
  const rows = text.startsWith('select') ? db.prepare(text).all() : db.exec(text);
  return (db.close(), rows);
}

/** Subtodos are being written, in a transaction that is far from its end. */
async function isMigrating(database) {
  if (!postgresUrl) return statSync(`${database}-wal`, { throwIfNoEntry: false })?.size > 6_000_000;
  const inserting = `select 1 from pg_stat_activity where datname = current_database() and query like 'insert into todo%'`;
  return (await ask(database, inserting)).length > 0;
}

test('a kill in the middle of the upgrade loses nothing', async (t) => {
  const database = await released();
  await ask(database, manyTodos(10_000));
  const child = launch(['--port', '0', '--database', database], { stdio: 'ignore' });
  t.after(() => child.kill('SIGKILL'));
  await until(() => isMigrating(database));
  child.kill('SIGKILL');
  await once(child, 'exit');
  const [{ count }] = await ask(
    database,
    `select count(*) as count from sub_todos where uid like 'many-%'`,
  );
  assert.equal(Number(count), 30_000);

  const { ada, query } = await upgraded(t, database);
  assert.deepEqual(await query(`select count(*) as count from todos where uid like 'many-%'`), [
    { count: 40_000 },
  ]);
  assertHolds((await ada.get('/todos/1')).json, answers['/todos/1'].json, '/todos/1');
  const [last] = await ada.todos('/todos?q=10000');
  assert.equal((await ada.todo(last.id)).subTodos[2].title, 'Step 3 of Todo 10000');
});
