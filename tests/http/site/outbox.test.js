import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { DAY, startServer } from '../../support/server.js';

const waited = (client, key, headers) => client.with({ 'ticklist-change': key, ...headers });
const keysIn = (html) => [...html.matchAll(/data-key="?([\w-]+)/g)].map(([, key]) => key).join('');

test('a change from the outbox is known for 90 days, and names itself in every answer', async (t) => {
  const { api, clock, services, query } = await startServer(t);
  const send = (text) => waited(api.htmx, 'a.1').post('/todos/quick', { text });
  await api.with({ 'idempotency-key': 'short' }).quick('Script');
  await send('Milk');
  clock.now += 89 * DAY;
  await cleanUp(services);
  assert.equal((await query('select 1 from submissions')).length, 1);
  for (const [text, status] of [
    ['Milk', 200],
    ['Other', 422],
    ['', 400],
  ]) {
    const answer = await send(text);
    assert.deepEqual([answer.status, answer.headers['ticklist-change']], [status, 'a.1']);
  }
  assert.deepEqual(await api.titles(), ['Script', 'Milk']);
  clock.now += DAY;
  await cleanUp(services);
  assert.deepEqual(await query('select 1 from submissions'), []);
});

test('a change builds only on an earlier one of the same user', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  await waited(ada, 'add').quick('One\nTwo');
  const after = (client, earlier) => waited(client, 'tick', { 'ticklist-after': earlier });
  for (const [client, earlier] of [
    [bo, 'add 1'],
    [ada, 'add 2'],
    [ada, 'add x'],
    [ada, 'never'],
  ])
    assert.equal(await after(client, earlier).status('PUT', '/todos/0/complete'), 404);
  assert.equal((await after(ada, 'add 1').ok('PUT', '/todos/0/complete')).todo.title, 'Two');
  const undo = waited(ada, 'undo', { 'ticklist-after': 'tick' });
  assert.match(
    (await undo.post('/undo', { changeId: '0' })).json.message,
    /Undone: Completed “Two”/,
  );
  assert.equal(
    await bo.with({ 'ticklist-user': ada.id }).status('POST', '/todos/quick', { text: 'x' }),
    401,
  );
  assert.deepEqual(await bo.titles(), []);
});

test('a change’s age sets what its words mean, and no age is an error', async (t) => {
  const { api } = await startServer(t);
  for (const [age, day] of [
    [2 * DAY, '2031-03-11'],
    [-DAY, '2031-03-13'],
    ['soon', '2031-03-13'],
    ['9'.repeat(400), '2030-12-13'],
  ]) {
    const [todo] = await api.with({ 'ticklist-age': age }).quick('Call tomorrow');
    assert.deepEqual([todo.dueAt, todo.createdAt], [day, '2031-03-12T09:00:00.000Z']);
  }
});

test('a page that holds every key gets no row, and one that names none gets them all', async (t) => {
  const { api } = await startServer(t);
  await api.quick('One\nTwo');
  const whole = (await api.htmx.get('/todos')).text;
  assert.match(whole, /<main id="view"[^]*One[^]*Two[^]*<hx-partial hx-target="#places"/);
  const patch = async (keys) => (await api.htmx.with({ 'ticklist-has': keys }).get('/todos')).text;
  assert.match(
    (await patch(keysIn(whole))).replaceAll('\n', ''),
    /^<title>[^<]*<\/title><hx-partial hx-target="#todos" hx-swap="rows"><li data-held="5 7"><\/li><\/hx-partial>$/,
  );
  assert.match(await patch('no such keys'), /<main id="view"[^]*One[^]*Two[^]*id="places"/);
});

test('a row’s button acts through the one form, and a plain browser returns to the row', async (t) => {
  const { api } = await startServer(t);
  await api.quick('One\nTwo\nThree');
  const press = (press) => api.browser.post('/press', { [press]: '', returnTo: '/todos' });
  assert.equal((await press('PUT /todos/2/complete')).headers.location, '/todos#todo-2');
  const order = async () =>
    (await api.browser.get('/todos')).text.match(/(?<=data-todo-id=")[1-9]/g);
  assert.deepEqual(
    [await order(), await order()],
    [
      ['1', '2', '3'],
      ['1', '3', '2'],
    ],
  );
  for (const wrong of ['', 'GET /logout', 'PUT //example.com', 'PUT /todos/1?x'])
    assert.equal((await press(wrong)).status, 400);
});

test('keys may come in the body, where they are no part of the change', async (t) => {
  const { api } = await startServer(t);
  await api.quick('One\nTwo');
  const keys = keysIn((await api.htmx.get('/todos')).text);
  const inHeader = await api.htmx.with({ 'ticklist-has': keys }).get('/todos');
  const read = { 'Ticklist-Has': keys, 'Ticklist-Method': 'GET' };
  assert.equal((await api.htmx.post('/todos', read)).text, inHeader.text);
  for (const held of [keys, 'another']) {
    const fields = { text: 'Three', 'Ticklist-Has': held };
    assert.equal((await waited(api.htmx, 'a').post('/todos/quick', fields)).status, 200);
  }
  assert.deepEqual(await api.titles(), ['One', 'Two', 'Three']);
  assert.equal(await api.status('POST', '/todos', { ...read, 'Ticklist-Has': [1] }), 400);
});

test('a script that names no lists gets every list’s order, and each changed part whole', async (t) => {
  const { api } = await startServer(t);
  await api.quick('One 2031-05-01\nTwo 2031-05-02');
  const keys = keysIn((await api.htmx.get('/upcoming')).text);
  const patch = async () => (await api.htmx.with({ 'ticklist-has': keys }).get('/upcoming')).text;
  assert.equal((await patch()).match(/hx-swap="rows"/g).length, 9);
  await api.ok('PUT', '/todos/1/complete');
  const text = await patch();
  assert.match(text, /hx-target="#days"[^]*id=todo-2 /);
  assert.doesNotMatch(text, /data-held/);
});
