import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { startProcess } from '../../support/command.js';
import { until } from '../../support/client.js';
import { scratchDatabase, sqliteOnly } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const typed = { title: 'Typed with care', description: 'Long notes '.repeat(50) };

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
