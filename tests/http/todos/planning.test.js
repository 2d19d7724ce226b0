import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { DAY, startServer } from '../../support/server.js';

async function factsOn(client, path) {
  const { text } = await client.browser.get(path);
  return [...text.matchAll(/<p class=facts>([^]*?)<\/p>/g)].map(([, facts]) =>
    wordsOf(facts).trim(),
  );
}

test('a duplicate stands straight after its todo, with its fields and subtodos, and can be undone', async (t) => {
  const { api } = await startServer(t);
  const [first] = await api.quick('Pack every friday 9am p1 @trip\nLeave');
  await api.ok('POST', `/todos/${first.id}/subtodos`, { title: 'Socks', status: 'complete' });
  const { status, payload } = await api.post(`/todos/${first.id}/duplicate`);
  const fields = ({ title, dueAt, repeat, priority, labels }) => [
    title,
    dueAt,
    repeat,
    priority,
    labels,
  ];
  assert.deepEqual([status, fields(payload.todo)], [201, fields(first)]);
  assert.deepEqual(
    payload.todo.subTodos.map((sub) => [sub.title, sub.status]),
    [['Socks', 'incomplete']],
  );
  assert.deepEqual(await api.titles('/todos?sortBy=position'), ['Pack', 'Pack', 'Leave']);
  await api.ok('POST', '/undo');
  assert.deepEqual(await api.titles('/todos?sortBy=position&subTodos=true'), [
    'Pack',
    'Socks',
    'Leave',
  ]);
});

test('a row names a near day, and leaves out what its page says', async (t) => {
  const { api } = await startServer(t);
  await api.quick('A 10 march 2031\nB today\nC today 3pm\nD friday 9am p1 @x @y\nE 2032-01-05');
  assert.deepEqual(await factsOn(api, '/todos'), [
    'Overdue: Mon 10 Mar',
    'today at 15:00',
    'today',
    'Fri 14 Mar at 09:00 Priority 1 x y',
    'Mon 5 Jan 2032',
  ]);
  assert.deepEqual(await factsOn(api, '/today'), ['Mon 10 Mar', '15:00', '']);
  assert.deepEqual(await factsOn(api, '/upcoming?label=X&priority=1'), ['09:00 y']);
});

test('what was done is read back by day, with who did it in a shared list', async (t) => {
  const { signUp, clock } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const home = await ada.addList('Home');
  await ada.share(home, bo, 'editor');
  const [tap, own] = await ada.quick('Tap #Home\nOwn\nOpen');
  await bo.ok('PUT', `/todos/${tap.id}/complete`);
  clock.now += DAY;
  await ada.ok('PUT', `/todos/${own.id}/complete`);
  assert.deepEqual(
    (await ada.todos('/done')).map((todo) => [todo.title, todo.completedBy]),
    [
      ['Own', null],
      ['Tap', 'Bo'],
    ],
  );
  assert.match(
    wordsOf((await ada.browser.get('/done')).text),
    /Today, Thursday 13 March.*Own.*Yesterday, Wednesday 12 March.*Tap Done at 10:00 Done by Bo/,
  );
  assert.deepEqual(await ada.titles(`/done?listId=${home.id}`), ['Tap']);
});

test('a device is told to fetch again only the pages that have changed', async (t) => {
  const { api } = await startServer(t);
  const [home] = [await api.addList('Home'), await api.addList('Work')];
  const pages = async () => (await api.ok('GET', '/offline')).pages;
  const before = await pages();
  await api.browser.post('/todos/quick', { text: 'Sweep #Home' });
  const changed = (await pages()).filter(({ stamp }, at) => stamp !== before[at].stamp);
  assert.deepEqual(
    changed.map(({ path }) => path),
    ['/today', `/lists/${home.id}`, '/upcoming', '/todos'],
  );
  // The notice is for the page that the user opens.
  assert.doesNotMatch(
    (await api.browser.with({ 'ticklist-background': 'true' }).get('/today')).text,
    /Added/,
  );
  assert.match((await api.browser.get('/today')).text, /Added “Sweep”/);
});

test('a form on a page of another version is saved, and leads to a whole new page', async (t) => {
  const { api } = await startServer(t);
  const { headers } = await api.htmx
    .with({ 'ticklist-version': 'old' })
    .post('/lists', { name: 'Home' });
  assert.equal(headers['hx-redirect'], '/lists/2');
});

test('a time or a repeat that is typed under a day counts from that day', async (t) => {
  const api = await (await startServer(t)).signUp('Ada');
  await api.quick('Yoga 7pm\nPiano every week\nCall tomorrow 9am', { date: '2031-03-15' });
  const days = await Promise.all([1, 2, 3].map(async (id) => (await api.todo(id)).dueAt));
  assert.deepEqual(days, ['2031-03-15T19:00:00+01:00', '2031-03-15', '2031-03-13T09:00:00+01:00']);
});
