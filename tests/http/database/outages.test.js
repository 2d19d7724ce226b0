import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { root, startProcess } from '../../support/command.js';
import { until } from '../../support/client.js';
import { startPostgres } from '../../support/postgres.js';
import { isRoot, onPath } from '../../support/programs.js';
import { postgresOnly, scratchFile, sqliteOnly } from '../../support/scratch.js';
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
    // Meanwhile the file is opened again, still read-only: by a reader, and by the watch for others' writes.
    assert.deepEqual(await api.titles(), ['Before']);
    await sleep(600);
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
