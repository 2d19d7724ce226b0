import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { test } from 'node:test';
import { until } from '../../support/client.js';
import { DAY, startServer } from '../../support/server.js';

const change = (key, url, fields = {}, rest = {}) => ({
  key,
  url,
  body: String(new URLSearchParams(fields)),
  ...rest,
});
const add = (key, text, rest) => change(key, '/todos/quick', { text }, rest);
const put = (key, url, rest) => change(key, url, { method: 'PUT' }, rest);

const statuses = async (client, changes) =>
  (await client.ok('POST', '/outbox', { changes })).changes.map(({ status }) => status);

/** As the page script sends it. */
const alone = (client, { key, url, body, after }) =>
  client.htmx
    .with({ 'ticklist-change': key, ...(after && { 'ticklist-after': after }) })
    .post(url, body);

const saved = async (client) =>
  (await client.todos('/todos?sortBy=id')).map(({ title, status }) => `${title} ${status}`);

test('changes act in order, each with its own age, and once however they are sent again', async (t) => {
  const { api } = await startServer(t);
  const changes = [
    add('a', 'Call tomorrow', { age: 2 * DAY }),
    put('b', '/todos/0/complete', { after: 'a 0' }),
    add('c', 'Milk'),
    change('d', '/undo', { changeId: '0' }, { after: 'c' }),
    add('e', 'Bread'),
  ];
  await Promise.all([alone(api, add('x', 'First')), statuses(api, [add('x', 'First')])]);
  for (const sent of await Promise.all([statuses(api, changes), statuses(api, changes)]))
    assert.deepEqual(sent, [201, 200, 201, 200, 201]);
  for (const each of changes) assert.equal((await alone(api, each)).status, 200);
  assert.deepEqual(await saved(api), ['First incomplete', 'Call complete', 'Bread incomplete']);
  assert.equal((await api.todo(2)).dueAt, '2031-03-11');
});

test('a refused change stops no other, and stays refused when a later one would let it pass', async (t) => {
  const { api } = await startServer(t);
  await api.quick('Milk');
  await api.ok('DELETE', '/todos/1');
  const changes = [put('a', '/todos/1/complete'), put('b', '/todos/1/restore'), add('c', 'Jam')];
  assert.deepEqual(await statuses(api, changes), [404, 200, 201]);
  assert.deepEqual(await statuses(api, changes), [404, 200, 201]);
  const again = await alone(api, changes[0]);
  assert.deepEqual([again.status, again.headers['ticklist-change']], [404, 'a']);
  assert.match(again.text, /not found/);
  assert.deepEqual(await saved(api), ['Milk incomplete', 'Jam incomplete']);
});

test('a change that was made is not refused when a later one has deleted its todo', async (t) => {
  const { api } = await startServer(t);
  await api.quick('Trip');
  const changes = [put('a', '/todos/1/fold'), change('b', '/todos/1', { method: 'DELETE' })];
  assert.deepEqual(await statuses(api, changes), [200, 200]);
  for (const each of changes) assert.equal((await alone(api, each)).status, 200);
});

test('a route that keeps no submission of its own also acts once, and its secret is not stored', async (t) => {
  const { signUp, query } = await startServer(t);
  const ada = await signUp('Ada');
  const token = change('a', '/tokens', { name: 'Script', scope: 'read' });
  const [{ text }] = await Promise.all([alone(ada, token), statuses(ada, [token])]);
  await statuses(ada, [token]);
  await alone(ada, token);
  assert.equal((await ada.ok('GET', '/tokens')).tokens.length, 1, text);
  const [{ outcome }] = await query('select outcome from submissions');
  assert.deepEqual(Object.keys(JSON.parse(outcome).answeredWith), ['message', 'location']);
});

test('nothing overtakes a change that may pass later', async (t) => {
  const { signUp } = await startServer(t);
  const ada = await signUp('Ada');
  const wrongLogin = change('a', '/login', { name: 'Ada', password: 'not her password' });
  assert.deepEqual(await statuses(ada, [wrongLogin, add('b', 'Milk')]), [401]);
  assert.deepEqual(await saved(ada), []);
});

test('a batch meets the checks that its changes would meet alone', async (t) => {
  const { signUp, visitor } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  await ada.quick('Hers');
  const changes = [add('a', 'Milk')];
  for (const [client, status] of [
    [visitor(), 401],
    [bo.with({ 'ticklist-user': ada.id }), 401],
    [bo.with({ 'sec-fetch-site': 'cross-site' }), 403],
    [await bo.token('read'), 403],
  ])
    assert.equal(await client.status('POST', '/outbox', { changes }), status);
  assert.deepEqual(
    await statuses(bo, [put('a', '/todos/1/complete'), change('b', '/invites')]),
    [404, 403],
  );
  const token = change('c', '/tokens', { name: 'More', scope: 'write' });
  assert.deepEqual(await statuses(await bo.token('write'), [token]), [403]);
  assert.deepEqual([await saved(ada), await saved(bo)], [['Hers incomplete'], []]);
});

test('a batch is bounded, and holds no batch, upload or read', async (t) => {
  const { api } = await startServer(t);
  const nested = { key: 'a', url: '/outbox/', body: JSON.stringify({ changes: [add('b', 'In')] }) };
  const upload = { key: 'c', url: '/import', body: '- [ ] Imported' };
  const read = change('d', '/events', { 'Ticklist-Has': '', 'Ticklist-Method': 'GET' });
  assert.deepEqual(await statuses(api, [nested, upload, read]), [400, 400, 400]);
  for (const changes of [
    Array.from({ length: 501 }, (_, at) => add(`k${at}`, 'Many')),
    [add('a b', 'Milk')],
    [change('a', 'todos')],
    [add('a', 'Milk', { after: 'a\nb' })],
    [null],
    'text',
  ])
    assert.equal(await api.status('POST', '/outbox', { changes }), 400);
  assert.deepEqual(await saved(api), []);
});

test('the changes go on when the client has hung up, also under a base path', async (t) => {
  const { signUp, url } = await startServer(t, { TICKLIST_URL: 'http://127.0.0.1/todo' });
  const ada = await signUp('Ada');
  const titles = Array.from({ length: 40 }, (_, at) => `Item ${at}`);
  const changes = titles.map((text, at) => change(`k${at}`, '/todo/todos/quick', { text }));
  const body = JSON.stringify({ changes });
  const socket = connect(new URL(url).port, '127.0.0.1');
  await once(socket, 'connect');
  const head = [
    'POST /todo/outbox HTTP/1.1',
    'Host: 127.0.0.1',
    `Cookie: session_id=${ada.jar.session}`,
    'Content-Type: application/json',
    `Content-Length: ${body.length}`,
  ];
  socket.write(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
  await until(async () => (await ada.titles()).length === titles.length);
  assert.deepEqual(await ada.titles('/todos?sortBy=id'), titles);
});
