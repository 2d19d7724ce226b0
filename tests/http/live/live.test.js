import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MOST_STREAMS } from '../../../server/features/live/subscribers.ts';
import { until } from '../../support/client.js';
import { runCommand } from '../../support/command.js';
import { MINUTE, PASSWORD, startServer } from '../../support/server.js';

/** A server whose PostgreSQL listener, if any, is up and has told of its start. */
async function startListening(t, settings) {
  const server = await startServer(t, settings);
  const ada = await server.signUp('Ada');
  const first = await ada.listen(t);
  await ada.add('First');
  await until(() => first.changes() > 0);
  first.response.destroy();
  return { ...server, ada };
}

test('an event says only that something changed, and only to those who may see it', async (t) => {
  const { ada, signUp } = await startListening(t);
  const [bo, cy] = [await signUp('Bo'), await signUp('Cy')];
  const list = await ada.addList('Shopping');
  await ada.share(list, bo, 'viewer');
  const tab = ada.with({ 'ticklist-tab': 'kitchen' });
  // A stream that is opened on an old page is told at once, so here all earlier signals are past.
  await until(
    (
      (probe) => () =>
        probe.changes() > 0
    )(await bo.listen(t, '/events?since=1')),
  );
  const [own, stranger, member] = [
    await tab.listen(t),
    await cy.listen(t),
    await bo.with({ 'accept-encoding': 'gzip' }).listen(t),
  ];
  assert.deepEqual(
    ['content-type', 'x-accel-buffering', 'content-encoding'].map(
      (name) => member.response.headers[name],
    ),
    ['text/event-stream', 'no', undefined],
  );
  await tab.quick('Milk\n'.repeat(600), { listId: list.id });
  await until(() => member.changes() > 0);
  assert.equal(member.text, ': open\n\nevent: changed\ndata:\n\n');

  await ada.ok('DELETE', `/lists/${list.id}/members/${bo.id}`);
  await until(() => member.changes() === 2 && own.changes() === 1);
  await ada.add('Not for Bo', { listId: list.id });
  await until(() => own.changes() === 2);
  await cy.add('Own');
  await until(() => stranger.changes() > 0);
  assert.deepEqual(
    [own, member, stranger].map((stream) => stream.changes()),
    [2, 2, 1],
  );
});

test('a stream ends with its login or its token, and others go on', async (t) => {
  const { ada, visitor } = await startListening(t);
  const [phone, token] = [await visitor().logIn('Ada', PASSWORD), await ada.token('read')];
  const [kept, loggedOut, revoked] = [
    await ada.listen(t),
    await phone.listen(t),
    await token.listen(t),
  ];
  await phone.ok('POST', '/logout');
  await until(() => loggedOut.hasEnded);
  await ada.ok('DELETE', `/tokens/${token.issued.id}`);
  await until(() => revoked.hasEnded);
  await ada.add('Still heard');
  await until(() => kept.changes() === 1);
});

test('streams and refreshes keep no idle session alive, and never lead to the login', async (t) => {
  const { ada, clock } = await startListening(t, { TICKLIST_SESSION_IDLE: '600' });
  const [token, refresh] = [
    await ada.token('write'),
    ada.htmx.with({ 'ticklist-background': 'true' }),
  ];
  clock.now += 9 * MINUTE;
  const stream = await ada.listen(t);
  assert.equal(await refresh.status('GET', '/todos'), 200);
  clock.now += MINUTE;
  await token.add('Too late');
  await until(() => stream.hasEnded);
  assert.equal(stream.changes(), 0);
  const { status, headers } = await refresh.get('/todos');
  assert.deepEqual([status, headers['hx-redirect']], [401, undefined]);
});

test('a user has only so many streams, and they end cleanly at shutdown', async (t) => {
  const { api, stop } = await startServer(t);
  const streams = await Promise.all(Array.from({ length: MOST_STREAMS }, () => api.listen(t)));
  assert.equal(await api.status('GET', '/events'), 429);
  streams.pop().response.destroy();
  await until(async () => (await api.listen(t)).response.statusCode === 200);
  await stop();
  await until(() => streams.every(({ hasEnded }) => hasEnded));
  assert.ok(streams.every(({ response }) => response.complete));
});

test('open pages hear of what the command line imports', async (t) => {
  const { ada, database } = await startListening(t);
  const stream = await ada.listen(t);
  assert.equal(
    (await runCommand(['import', '-', '--database', database], { input: 'Milk' })).code,
    0,
  );
  await until(() => stream.changes() > 0);
});

test('a stream for several tabs says which one made a change', async (t) => {
  const { ada } = await startListening(t);
  const stream = await ada.listen(t, '/events?tabs=true');
  await ada.with({ 'ticklist-tab': 'kitchen' }).add('Milk');
  await until(() => stream.text.endsWith('data:kitchen\n\n'));
});
