import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { startServer } from '../../support/server.js';

const good = { title: 'A', description: 'B' };

test('a bad field is a 400 that names it, and changes nothing', async (t) => {
  const { api } = await startServer(t);
  const before = await api.add('Kept');
  const bad = {
    title: [5, true, ['a'], { $ne: '' }, 'a\0b', '\ud800', 'x'.repeat(501)],
    description: [5, {}, 'a\0', 'x'.repeat(100_001)],
    dueAt: [
      '2031-02-30',
      'soon',
      '2031-03-12T25:00',
      '0000-01-01',
      '2031-03-12T09:00+99:00',
      '9999-12-31T23:00-12:00',
      20310312,
      {},
    ],
    date: ['2031-13-01', '12/03/2031'],
    time: ['24:00', 'noon'],
    timeZone: ['Mars/Olympus', '+01:00'],
    priority: [0, 4, 1.5, 'high', [1]],
    labels: [[1], [['a']], { a: 1 }, ['a,b'], Array.from({ length: 51 }, (_, n) => `l${n}`)],
    listId: ['one', -1, 1e30, { $gt: 0 }],
    assigneeId: [2, 'me'],
    status: ['done'],
    repeat: ['now and then', 'FREQ=HOURLY', 'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30', 5],
  };
  for (const [field, values] of Object.entries(bad)) {
    for (const value of values) {
      for (const [method, path] of [
        ['POST', '/todos'],
        ['PUT', '/todos/1'],
      ]) {
        const { status, json } = await api.send(method, path, { ...good, [field]: value });
        assert.deepEqual(
          [status, Object.keys(json.errors ?? {})],
          [400, [field]],
          `${field}: ${JSON.stringify(value).slice(0, 40)}`,
        );
      }
    }
  }
  assert.deepEqual([(await api.todos()).length, await api.todo(1)], [1, before]);
});

test('text at the limits is taken whole', async (t) => {
  const { api } = await startServer(t);
  const [title, description] = ['🥝'.repeat(500), 'é'.repeat(100_000)];
  assert.equal((await api.browser.post('/todos', { title, description })).status, 303);
  const todo = await api.todo(1);
  assert.deepEqual([todo.title, todo.description], [title, description]);
  assert.equal((await api.post('/todos/quick', { text: 'a\n'.repeat(1001) })).status, 400);
  assert.match(
    (await api.post('/todos/quick', { text: `ok\n${'x'.repeat(501)}` })).json.errors.text,
    /line 2/,
  );
  assert.equal(
    (await api.ok('POST', '/todos/quick', { text: 'a\n'.repeat(1000) })).todos.length,
    1000,
  );
});

test('a bad request gets its own status and a reason', async (t) => {
  const { api } = await startServer(t);
  const form = api.with({
    'content-type': 'application/x-www-form-urlencoded',
    accept: 'application/json',
  });
  for (const [answer, status, reason] of [
    [await api.post('/todos', '{"title": '), 400, /not valid JSON/],
    [await api.post('/todos', '[]'), 400, /JSON object/],
    [await api.post('/todos', { ...good, description: 'x'.repeat(2_100_000) }), 413, /2 MB/],
    [
      await api.with({ 'content-type': 'text/xml' }).post('/todos', '<a/>'),
      415,
      /application\/json/,
    ],
    [
      await api.with({ 'content-encoding': 'gzip' }).post('/todos', 'not gzip'),
      400,
      /could not be read/,
    ],
    [await form.post('/todos', 'title[$ne]=0&description=a'), 400, /title must be a plain value/],
    [await form.post('/todos', 'title=a&title=b&description=a'), 400, /Title must be text/],
    [await form.post('/todos/1', 'method=PATCH'), 400, /PUT or DELETE/],
    [await api.get('/todos/abc'), 400, /whole number/],
    [await api.get('/todos/99999999999999999999'), 400, /whole number/],
    [await api.get('/todos/%E0%A4%A'), 400, /whole number/],
    [await api.get('/todos/99999999999'), 404, /not found/],
    [await api.get('/todos?sortBy=colour'), 400, /title, createdAt, dueAt, priority, id/],
    [await api.get('/todos?limit=501'), 400, /1 to 500/],
    [await api.get('/todos?cursor=nonsense'), 400, /cursor/],
    [await api.get('/todos?status[$ne]=x'), 400, /plain value/],
    [await api.get('/nowhere'), 404, /no page/],
  ]) {
    assert.equal(answer.status, status, answer.text);
    assert.match(answer.json.message, reason);
  }
  const wrongVerb = await api.send('PATCH', '/todos/1');
  assert.deepEqual([wrongVerb.status, wrongVerb.headers.allow], [405, 'HEAD, GET, PUT, DELETE']);
  assert.deepEqual(await api.todos(), []);
});

test('no input to any route is a 500', async (t) => {
  const { api, routes } = await startServer(t);
  const { id } = await api.add('A');
  await api.ok('POST', `/todos/${id}/subtodos`, { title: 'B' });
  const names =
    `title description text dueAt date time repeat repeatStart labels label listId ids operation value name
    version changeId returnTo submissionKey q due sortBy cursor limit shown from type role query sort family`.split(
      /\s+/,
    );
  const likely = fc.constantFrom(
    '1',
    'a',
    '',
    'every day',
    '2031-03-12',
    '9999-12-31',
    '1000-01-01T00:00',
    '/todos/1',
    'due',
    'label',
    '\0',
  );
  const value = fc.oneof(
    { weight: 3, arbitrary: likely },
    fc.jsonValue({ maxDepth: 2 }),
    fc.string({ unit: 'binary' }),
  );
  const fields = fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 5 });
  const route = fc.constantFrom(...routes.table.filter(({ path }) => path !== '/events'));
  const client = fc.constantFrom(api, api.browser, api.htmx);
  const property = fc.asyncProperty(
    route,
    client,
    fields,
    async ({ method, path }, sender, given) => {
      const url = path.replaceAll(/:\w+/g, '1');
      const text = Object.entries(given).map(([name, item]) => [
        name,
        typeof item === 'string' ? item : JSON.stringify(item),
      ]);
      const { status } = await (method === 'GET'
        ? sender.get(`${url}?${new URLSearchParams(text).toString()}`)
        : sender.send(method, url, sender === api ? given : text));
      assert.ok(status < 500);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 1200 });
});
