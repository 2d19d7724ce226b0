import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { load } from '../../releases/dumps.js';
import { postgresUrl, scratchDatabase } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const idsIn = (html) =>
  [...html.matchAll(/<li [^>]*data-todo-id="([1-9]\d*)"/g)].map(([, id]) => Number(id));
const sorted = (ids) => ids.toSorted((a, b) => a - b);
const rowsAt = async (api, path) => idsIn((await api.browser.get(path)).text);
const tick = async (api, { id }) => (await api.ok('PUT', `/todos/${id}/complete`)).nextTodo;
const chore = { when: 'every day', labels: 'home' };

test('a ticked chore stands once on a list and on All, and twice where it is looked for', async (t) => {
  const { api } = await startServer(t);
  const [bins, plain] = [await api.add('Bins', chore), await api.add('Plain', { labels: 'home' })];
  const next = await tick(api, bins);
  await tick(api, plain);
  const queries = [
    '',
    'label=home',
    'sortBy=title',
    'sortBy=dueAt',
    'sortBy=position',
    'sortBy=position&subTodos=true',
  ];
  async function check() {
    for (const page of ['/todos', '/lists/1']) {
      for (const path of queries.map((query) => `${page}?${query}`)) {
        assert.deepEqual(sorted(await rowsAt(api, path)), [plain.id, next.id], path);
        assert.equal((await api.todos(path)).length, 3, path);
      }
      assert.deepEqual(sorted(await rowsAt(api, `${page}?status=complete`)), [bins.id, plain.id]);
      assert.deepEqual(await rowsAt(api, `${page}?q=bins`), [next.id, bins.id]);
    }
  }
  await check();
  await api.ok('POST', '/lists/1/sections', { name: 'Soon' });
  await check();
  await api.ok('PUT', '/lists/1/display', { layout: 'board' });
  await check();
  assert.match((await api.browser.get('/lists/1')).text, /sectionId=0&amp;status=complete/);
  assert.deepEqual(sorted(await rowsAt(api, '/done')), [bins.id, plain.id]);
});

test('a done occurrence shows whenever its next one is gone, or it is open again', async (t) => {
  const { api } = await startServer(t);
  const first = await api.add('Bins', chore);
  const [next, other] = [await tick(api, first), await api.addList('Other')];
  for (const [request, expected] of [
    [['DELETE', `/todos/${first.id}/complete`], [first]],
    [['POST', '/undo'], [next]],
    [['DELETE', `/todos/${next.id}`], [first]],
    [['PUT', `/todos/${next.id}/restore`], [next]],
    [
      ['PUT', `/todos/${next.id}`, { listId: other.id }],
      [next, first],
    ],
    [['PUT', `/todos/${next.id}`, { listId: 1 }], [next]],
    [
      ['DELETE', `/todos/${first.id}/complete`],
      [first, next],
    ],
    [['PUT', `/todos/${first.id}/complete`], [next]],
    [['DELETE', `/todos/${next.id}`], [first]],
    [['DELETE', '/trash'], [first]],
  ]) {
    await api.ok(...request);
    assert.deepEqual(
      await rowsAt(api, '/todos'),
      expected.map(({ id }) => id),
      request.join(' '),
    );
  }
});

test('paging passes over superseded occurrences, and gives every other todo once', async (t) => {
  const { api } = await startServer(t);
  let open = await api.add('Bins', chore);
  const done = [];
  for (let round = 0; round < 5; round += 1) {
    done.push((await api.add('Plain', { status: 'complete' })).id);
    open = await tick(api, await tick(api, open));
  }
  for (const start of ['/todos?', '/lists/1?', '/todos?sortBy=id&', '/todos?sortBy=position&']) {
    const pages = [];
    for (let query = ''; query !== undefined;) {
      const { text } = await api.browser.get(`${start}limit=2&${query}`);
      pages.push(idsIn(text));
      query = /href="[^"]*(cursor=[^"&]+)"/.exec(text)?.[1];
    }
    assert.deepEqual([pages.length, sorted(pages.flat())], [3, [...done, open.id]], start);
  }
});

test('a repeating subtodo stands once under its parent, and a move passes the hidden one', async (t) => {
  const { api } = await startServer(t);
  const { id: parentId } = await api.add('Chores');
  const sweep = await api.add('Sweep', { parentId });
  const next = await tick(api, await api.add('Bins', { ...chore, parentId }));
  assert.deepEqual(await rowsAt(api, '/lists/1'), [parentId, sweep.id, next.id]);
  await api.ok('PUT', `/todos/${next.id}/position`, { move: 'up' });
  assert.deepEqual(await rowsAt(api, '/lists/1'), [parentId, next.id, sweep.id]);
  assert.equal((await api.todo(parentId)).subTodos.length, 3);
});

test('a chore that is ticked without the script is in its place that once', async (t) => {
  const { api } = await startServer(t);
  const [a, bins, z] = await api.quick('A\nBins every day\nZ');
  const press = { [`PUT /todos/${bins.id}/complete`]: '', returnTo: '/lists/1' };
  const { headers } = await api.browser.post('/press', press);
  assert.equal(headers.location, `/lists/1#todo-${bins.id}`);
  assert.deepEqual(await rowsAt(api, '/lists/1'), [a.id, bins.id, z.id + 1, z.id]);
  assert.deepEqual(await rowsAt(api, '/lists/1'), [a.id, z.id + 1, z.id]);
});

test('an upgrade marks the occurrences that were done before it', async (t) => {
  const folder = `../../releases/0002-outline/history/${postgresUrl ? 'postgres' : 'sqlite'}/`;
  const kept = (name) => readFileSync(new URL(folder + name, import.meta.url), 'utf8');
  const database = await load(await scratchDatabase(), kept);
  const { query } = await startServer(t, { TICKLIST_DATABASE: database });
  const marked = await query('select title, status from todos where is_superseded = 1');
  assert.deepEqual(marked, [{ title: 'Rent', status: 'complete' }]);
});
