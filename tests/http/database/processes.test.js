import assert from 'node:assert/strict';
import { test } from 'node:test';
import pg from 'pg';
import { Client, until } from '../../support/client.js';
import { startProcess } from '../../support/command.js';
import { checkNothingLost, writeUntilCutOff } from '../../support/crashes.js';
import { postgresOnly, scratchDatabase } from '../../support/scratch.js';
import { PASSWORD } from '../../support/server.js';

/** Two processes that start at once on an empty database, and one user's client for each. */
async function startTwo(t) {
  const database = await scratchDatabase();
  const servers = await Promise.all([startProcess(t, database), startProcess(t, database)]);
  const jar = {};
  const [one, other] = servers.map(({ url }) => new Client(url, {}, jar));
  await one.ok('POST', '/users', { name: 'Ada', password: PASSWORD });
  return { servers, one, other, database };
}

test(
  'two processes migrate once, and share logins, limits and submissions',
  postgresOnly,
  async (t) => {
    const { one, other } = await startTwo(t);
    assert.equal((await other.ok('GET', '/pokemon')).length, 1);
    const both = [one, other, one, other].map((client) => client.with({ 'idempotency-key': 'k' }));
    const added = await Promise.all(
      both.map((client) => client.add('Once', { repeat: 'every day' })),
    );
    assert.equal(new Set(added.map(({ id }) => id)).size, 1);
    await Promise.all(
      [one, other].map((client) => client.ok('PUT', `/todos/${added[0].id}/complete`)),
    );
    assert.deepEqual(await other.titles(), ['Once', 'Once']);

    const cookie = `session_id=${one.jar.session}`;
    await other.ok('POST', '/logout');
    assert.equal(await one.with({ cookie }).status('GET', '/todos'), 401);
    const wrong = (at) =>
      [one, other][at % 2].status('POST', '/login', { name: 'Ada', password: 'not this one' });
    const statuses = await Promise.all(Array.from({ length: 12 }, (_, at) => wrong(at)));
    assert.deepEqual(
      statuses.sort((a, b) => a - b),
      [...Array(10).fill(401), 429, 429],
    );
  },
);

test(
  'killing one of two processes loses nothing that was acknowledged',
  postgresOnly,
  async (t) => {
    const { servers, one, other } = await startTwo(t);
    const acknowledged = new Map();
    const killLater = () => acknowledged.size > 30 && servers[0].stop('SIGKILL');
    await Promise.all(
      [1, 2, 3, 4].map((at) => writeUntilCutOff(one, `w${at}`, acknowledged, killLater)),
    );
    await checkNothingLost(other, acknowledged);
    await other.add('Still serving');
  },
);

test('events cross processes, and resume after the connection is lost', postgresOnly, async (t) => {
  const { one, other, database } = await startTwo(t);
  const admin = new pg.Client(database);
  await admin.connect();
  t.after(() => admin.end());
  const listeners = `from pg_stat_activity where datname = current_database() and query = 'listen ticklist' and state = 'idle'`;
  const bothListen = () =>
    until(async () => (await admin.query(`select 1 ${listeners}`)).rowCount === 2);
  await bothListen();
  const stream = await other.listen(t);
  await one.add('Milk');
  await until(() => stream.changes() === 1);

  await admin.query(`select pg_terminate_backend(pid, 10000) ${listeners}`);
  // What happened in between is unknown, so the page is told to look.
  await until(() => stream.changes() === 2);
  await bothListen();
  await one.add('Eggs');
  await until(() => stream.changes() === 3);
  await one.ok('POST', '/logout');
  await until(() => stream.hasEnded);
});
