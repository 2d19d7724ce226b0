import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync } from 'node:fs';
import { request } from 'node:http';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import sql from 'sql-template-tag';
import { root, runCommand, startProcess } from '../../support/command.js';
import { crashRepeatedly } from '../../support/crashes.js';
import { until } from '../../support/client.js';
import { startPostgres } from '../../support/postgres.js';
import { isRoot, onPath } from '../../support/programs.js';
import { postgresOnly, scratchDatabase, scratchFile, sqliteOnly } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const typed = { title: 'Typed with care', description: 'Long notes '.repeat(50) };

/** All three clients hear why, and a browser keeps what was typed. */
async function checkOutage(api, cause) {
  const json = await api.post('/todos', typed);
  assert.deepEqual([json.status, json.headers['retry-after']], [503, '5'], json.text);
  assert.match(json.json.message, cause);
  const page = await api.browser.post('/todos', typed);
  assert.equal(page.status, 503);
  assert.match(page.text, /<form[^]*Typed with care[^]*Long notes/);
  const fragment = await api.htmx.post('/todos', typed);
  assert.deepEqual([fragment.status, fragment.headers['hx-reswap']], [503, 'none']);
  assert.match(fragment.text, cause);
}

async function checkResumes(api) {
  await api.add('After');
  assert.deepEqual(await api.titles(), ['Before', 'After']);
}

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

test('a full database is a 503 until there is room again', sqliteOnly, async (t) => {
  const { api, query } = await startServer(t);
  await api.add('Before');
  await query('pragma max_page_count = 1');
  const { status, json } = await api.post('/todos', { ...typed, description: 'x'.repeat(90_000) });
  assert.deepEqual(
    [status, json.message],
    [503, 'The disk that holds the database is full. Try again in a moment.'],
  );
  await query('pragma max_page_count = 1000000');
  await checkResumes(api);
});

const linuxTools = {
  skip: sqliteOnly.skip || (!(onPath('prlimit') && onPath('setpriv')) && 'needs util-linux'),
};

test(
  'a disk that takes no more is a 503 that keeps the form, and service resumes',
  linuxTools,
  async (t) => {
    const { api, child } = await startProcess(t, scratchFile());
    await api.add('Before');
    const limit = (bytes) =>
      execFileSync('prlimit', ['--pid', String(child.pid), `--fsize=${bytes}:`]);
    limit(40_000);
    await checkOutage(api, /disk/);
    assert.deepEqual(await api.titles(), ['Before']);
    limit('unlimited');
    await checkResumes(api);
  },
);

test(
  'a read-only file is a 503 that keeps the form, and service resumes',
  linuxTools,
  async (t) => {
    const file = scratchFile();
    const first = await startProcess(t, file);
    await first.api.add('Before');
    await first.stop();
    const setMode = (mode) => {
      for (const name of readdirSync(dirname(file))) chmodSync(join(dirname(file), name), mode);
    };
    setMode(0o400);
    // Root may write to any file, unless it gives that up.
    const humble = isRoot
      ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override']
      : [];
    const { api } = await startProcess(t, file, {
      command: [...humble, process.execPath, `${root}server/launch.js`],
    });
    await checkOutage(api, /read-only/);
    setMode(0o600);
    await checkResumes(api);
  },
);

test(
  'a lost PostgreSQL is a 503 that keeps the form, and service resumes',
  postgresOnly,
  async (t) => {
    const postgres = await startPostgres();
    t.after(postgres.remove);
    const { signUp } = await startServer(t, { TICKLIST_DATABASE: postgres.url });
    const api = await signUp('Ada');
    await api.add('Before');
    postgres.stop();
    await checkOutage(api, /cannot be reached/);
    assert.equal(await api.status('GET', '/healthz'), 503);
    postgres.start();
    await until(async () => (await api.status('GET', '/healthz')) === 200);
    await checkResumes(api);
  },
);

test('SIGTERM finishes a request in flight, and does not wait for a stalled one', async (t) => {
  const database = await scratchDatabase();
  const { url, api, stop } = await startProcess(t, database);
  const body = JSON.stringify(typed);
  const headers = {
    'content-type': 'application/json',
    'content-length': body.length,
    expect: '100-continue',
  };
  const [finishing, stalled] = [1, 2].map(() =>
    request(`${url}/todos`, { method: 'POST', headers }),
  );
  stalled.on('error', () => {});
  await Promise.all([once(finishing, 'continue'), once(stalled, 'continue')]);
  const exited = stop();
  await until(() =>
    api.get('/healthz').then(
      () => false,
      () => true,
    ),
  );
  const [response] = await once(finishing.end(body), 'response');
  assert.equal(response.resume().statusCode, 201);
  assert.deepEqual(await exited, [0, null]);
  assert.deepEqual(await (await startProcess(t, database)).api.titles(), [typed.title]);
});

test('a client that never finishes its headers is dropped', sqliteOnly, async (t) => {
  const socket = connect(new URL((await startServer(t)).url).port, '127.0.0.1');
  socket.write('GET /todos HTTP/1.1\r\nHost: localhost\r\n');
  assert.match(await text(socket), /^HTTP\/1.1 408/);
});
