import assert from 'node:assert/strict';
import { test } from 'node:test';
import { until } from '../../support/client.js';
import { startProcess } from '../../support/command.js';
import { roundAt, startReceiver, startReminding } from '../../support/receivers.js';
import { postgresOnly, scratchDatabase } from '../../support/scratch.js';
import { HOUR, startServer } from '../../support/server.js';

const AT_THREE = { dueAt: '2031-03-12T15:00' };
const failWith = (status, headers) => (response) => response.writeHead(status, headers).end();

test('what fell due while the server was down is sent at the start, as one message', async (t) => {
  const { ann, receiver, stop, startAgain } = await startReminding(t);
  for (let hour = 11; hour < 21; hour += 1)
    await ann.add(`At ${hour}`, { dueAt: `2031-03-12T${hour}:00` });
  await stop();
  const again = await startAgain();
  await roundAt(again, '2031-03-13T09:00');
  assert.deepEqual(receiver.titles(), ['10 reminders']);
  assert.match(receiver.requests[0].message, /^• At 11\n[^]*• At 20$/);
  await again.stop();
  await roundAt(await startAgain(), '2031-03-13T09:01');
  assert.equal(receiver.requests.length, 1);
});

test('the first round on a database, as after the upgrade, sends nothing old', async (t) => {
  const server = await startServer(t);
  await server.api.add('Long overdue', { dueAt: '2031-03-11T15:00' });
  await roundAt(server, server.clock.now);
  assert.deepEqual((await server.api.ok('GET', '/notifications')).notifications, []);
});

test('a failing receiver is tried again, with the same id, and says what is wrong', async (t) => {
  const { ann, receiver, sentAt } = await startReminding(t);
  const failure = async () => (await ann.ok('GET', '/channels')).channels[0].failure;
  await ann.add('Call', AT_THREE);
  const { id } = await ann.add('Done meanwhile', AT_THREE);
  receiver.answer = failWith(500);
  assert.deepEqual(await sentAt('2031-03-12T15:00'), ['Call', 'Done meanwhile']);
  assert.equal(await failure(), 'The receiver failed (500).');
  await ann.ok('PUT', `/todos/${id}/complete`);
  receiver.answer = failWith(429, { 'retry-after': '300' });
  assert.deepEqual(await sentAt('2031-03-12T15:00:10'), []);
  assert.deepEqual(await sentAt('2031-03-12T15:00:20'), ['Call']);
  receiver.answer = (response) => response.end();
  assert.deepEqual(await sentAt('2031-03-12T15:05'), []);
  assert.deepEqual(await sentAt('2031-03-12T15:06'), ['Call']);
  assert.deepEqual(await sentAt('2031-03-12T18:00'), []);
  assert.equal(await failure(), null);
  assert.equal(
    new Set(
      receiver.requests.filter(({ title }) => title === 'Call').map((each) => each.sequence_id),
    ).size,
    1,
  );
});

test('a slow receiver delays no other', async (t) => {
  const { ann, receiver, reminders, clock } = await startReminding(t);
  const [quick, held] = [await startReceiver(t), []];
  receiver.answer = (response) => held.push(response);
  await quick.addTo(ann);
  for (const title of ['One', 'Two']) await ann.add(title, AT_THREE);
  clock.now += 5 * HOUR;
  await reminders.round();
  await until(() => quick.requests.length === 2 && held.length === 1);
  receiver.answer = (response) => response.end();
  held[0].end();
  await reminders.sender.idle();
  assert.deepEqual(
    [receiver.titles(), quick.titles()],
    [
      ['One', 'Two'],
      ['One', 'Two'],
    ],
  );
});

test('two processes send each once', postgresOnly, async (t) => {
  const one = await startReminding(t);
  const two = await startServer(t, {
    TICKLIST_DATABASE: one.database,
    TICKLIST_NOTIFY_PRIVATE: 'on',
  });
  await one.ann.ok('PUT', '/settings', { digestAt: '15:00' });
  for (let minute = 10; minute < 20; minute += 1) {
    const { id } = await one.ann.add(`At ${minute}`, { dueAt: `2031-03-12T15:${minute}` });
    await one.ann.ok('POST', `/todos/${id}/reminders`, { minutesBefore: 0 });
  }
  for (let minute = 10; minute < 20; minute += 1)
    await Promise.all([one, two].map((server) => roundAt(server, `2031-03-12T15:${minute}`)));
  assert.deepEqual([one.receiver.requests.length, new Set(one.receiver.titles()).size], [11, 11]);
});

test('a server sends by itself, and a kill while it is sending loses nothing', async (t) => {
  const [database, receiver] = [await scratchDatabase(), await startReceiver(t)];
  const { api, child, stop } = await startProcess(t, database, {
    env: { TICKLIST_NOTIFY_PRIVATE: 'on' },
  });
  receiver.answer = () => {};
  await receiver.addTo(api);
  await api.add('Now', { dueAt: new Date().toISOString() });
  await until(() => receiver.requests.length === 1);
  child.kill('SIGKILL');
  await stop();
  receiver.answer = (response) => response.end();
  const settings = { TICKLIST_DATABASE: database, TICKLIST_NOTIFY_PRIVATE: 'on' };
  await roundAt(await startServer(t, settings, Date.now()), Date.now() + 30_000);
  assert.deepEqual(receiver.titles(), ['Now', 'Now']);
  assert.equal(receiver.requests[0].sequence_id, receiver.requests[1].sequence_id);
});
