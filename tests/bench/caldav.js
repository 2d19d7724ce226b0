import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { until } from '../support/client.js';
import { Dav, props, task, xml } from '../support/dav.js';
import { onPath } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { seed, start } from './install.js';
import { slowestPageDuring } from './waits.js';

const taskNumbered = (at, title = 'Task') =>
  task(
    `t${at}`,
    `SUMMARY:${title} ${at}`,
    'DESCRIPTION:A line of notes',
    'DUE;VALUE=DATE:20310314',
    'CATEGORIES:home',
    'PRIORITY:5',
  );

async function startRadicale() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const [{ port }, folder] = [probe.address(), scratchFolder()];
  await once(probe.close(), 'close');
  const list = join(folder, 'collection-root/main/tasks');
  mkdirSync(list, { recursive: true });
  writeFileSync(join(list, '.Radicale.props'), '{"tag": "VCALENDAR"}');
  for (let at = 0; at < 1000; at += 1) writeFileSync(join(list, `t${at}.ics`), taskNumbered(at));
  const flags = [
    '--config',
    '',
    '--server-hosts',
    `127.0.0.1:${port}`,
    '--auth-type',
    'none',
    '--storage-filesystem-folder',
    folder,
  ];
  const child = spawn('radicale', flags, { stdio: 'ignore' });
  const dav = new Dav(`http://127.0.0.1:${port}`, 'main', 'any');
  await until(() => dav.send('OPTIONS', '/').catch(() => false));
  return { dav, path: '/main/tasks/', stop: () => child.kill() };
}

/** The Inbox of a server whose user has `imported` todos in it, and then `uploaded` tasks. */
async function startTicklist(imported, uploaded) {
  const database = await seed(scratchFile(), 0);
  const first = await start(database);
  const rows = Array.from(
    { length: imported },
    (_, at) => `Task ${at},A line of notes,2031-03-14,home`,
  );
  if (imported) await first.api.import(`title,description,due,labels\n${rows.join('\n')}`);
  await first.stop();
  const server = await start(database);
  const dav = await Dav.of(server.api, 'main');
  const path = dav.pathOf({ id: 1 });
  for (let at = 0; at < uploaded; at += 1) await dav.put(`${path}t${at}.ics`, taskNumbered(at));
  return { server, dav, path };
}

/** Each one's median time in milliseconds, taken by turns. `prepare` gives the request to time. */
async function medians(sides, prepare, rounds = 31) {
  const times = sides.map(() => []);
  for (let round = 0; round < rounds; round += 1) {
    for (const [at, side] of sides.entries()) {
      const request = await prepare(side, round);
      const began = performance.now();
      const { status } = await request();
      times[at].push(performance.now() - began);
      assert.ok(status < 300);
    }
  }
  return times.map((each) => each.sort((a, b) => a - b)[rounds >> 1]);
}

async function tokenOf({ dav, path }) {
  return (await dav.propfind(path, '0', 'd:sync-token'))[0].found['d:sync-token'].text;
}

async function syncAfter(side, change) {
  const token = await tokenOf(side);
  await change?.();
  return () => side.dav.askSync(side.path, token);
}

/** Each result is Ticklist's time, and then Radicale's if that is installed. */
export async function besideRadicale() {
  const sides = [
    await startTicklist(0, 1000),
    ...(onPath('radicale') ? [await startRadicale()] : []),
  ];
  try {
    for (const { dav, path } of sides) assert.equal((await dav.sync(path)).length, 1000);
    return {
      query: await medians(
        sides,
        ({ dav, path }) =>
          () =>
            dav.askQuery(path),
      ),
      sync: await medians(sides, (side) => syncAfter(side)),
      put: await medians(
        sides,
        ({ dav, path }, at) =>
          () =>
            dav.send('PUT', `${path}new${at}.ics`, taskNumbered(1000 + at)),
      ),
    };
  } finally {
    sides[1]?.stop();
  }
}

export async function atScale() {
  const sides = [await startTicklist(100_000, 0), await startTicklist(1000, 0)];
  const [{ server, dav, path }] = sides;
  let seconds;
  const slowestMs = await slowestPageDuring(server, async () => {
    const began = performance.now();
    const { text } = await dav.send(
      'REPORT',
      path,
      xml('d:sync-collection', `<d:sync-token/>${props('d:getetag', 'c:calendar-data')}`),
    );
    seconds = (performance.now() - began) / 1000;
    assert.equal(text.split('BEGIN:VTODO').length, 100_001);
  });
  const peak = server.memory('VmHWM');
  const edit = async ({ server: { api } }, at) => {
    const [{ id }] = (await api.ok('GET', '/todos?limit=1')).todos;
    await api.ok('PUT', `/todos/${id}`, { title: `Edited ${at}` });
  };
  return {
    first: { seconds, slowestMs, peak },
    none: await medians(sides, (side) => syncAfter(side), 201),
    one: await medians(sides, (side, at) => syncAfter(side, () => edit(side, at)), 201),
  };
}
