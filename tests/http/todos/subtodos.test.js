import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { until, wordsOf } from '../../support/client.js';
import { drawnOutline, outlineOf, plant } from '../../support/outline.js';
import { DAY, startServer } from '../../support/server.js';

const CHAIN = ['A', '-B', '--C', '---D', '----E', '-----F'];

test('a subtodo has every field, and `subTodos` has all that is under a todo', async (t) => {
  const { api } = await startServer(t);
  const { A, B, C, D } = await plant(api, ['A', '-B', '--C ✓', '-D']);
  const fields = {
    description: 'Why',
    priority: 1,
    labels: ['x'],
    dueAt: '2031-04-01',
    assigneeId: 1,
    repeat: 'FREQ=DAILY',
  };
  const { subTodo } = await api.ok('POST', `/todos/${B}/subtodos`, { title: 'E', ...fields });
  assert.partialDeepStrictEqual(await api.todo(subTodo.id), { ...fields, parentId: B });
  const top = await api.todo(A);
  assert.deepEqual(
    top.subTodos.map(({ id, ownId, todoId, parentId, depth }) => [
      id,
      ownId,
      todoId,
      parentId,
      depth,
    ]),
    [
      [B, B, A, A, 1],
      [C, C, A, B, 2],
      [subTodo.id, subTodo.id, A, B, 2],
      [D, D, A, A, 1],
    ],
  );
  assert.deepEqual([top.subTodoCount, top.subTodoDoneCount, top.version], [4, 1, 1]);
  assert.equal((await api.ok('DELETE', `/todos/${A}/subtodos/${C}/complete`)).subTodo.depth, 2);
  assert.equal(await api.status('GET', `/todos/${B}/subtodos/${D}`), 404);
  assert.deepEqual(
    [await api.titles(), (await api.ok('GET', '/lists')).lists[0].openCount],
    [['A'], 1],
  );
  assert.deepEqual(await api.titles('/todos?subTodos=true&sortBy=title'), [
    'A',
    'B',
    'C',
    'D',
    'E',
  ]);
  assert.match(wordsOf((await api.browser.get(`/todos/${C}`)).text), /Inbox \/ A \/ B/);
  assert.deepEqual(drawnOutline((await api.browser.get(`/todos/${A}`)).text), [
    'B',
    '-C',
    '-E',
    'D',
  ]);
});

test('too deep, too many, too long and under itself are each refused, and change nothing', async (t) => {
  const { api } = await startServer(t);
  const { A, C, E, F, X } = await plant(api, [...CHAIN, 'X', '-Y']);
  for (const [method, path, body, reason] of [
    ['POST', `/todos/${F}/subtodos`, { title: 'G' }, /5 levels/],
    ['PUT', `/todos/${X}`, { parentId: E }, /5 levels/],
    ['PUT', `/todos/${X}/position`, { before: F }, /5 levels/],
    ['PUT', `/todos/${A}`, { parentId: A }, /under itself/],
    ['PUT', `/todos/${A}/position`, { after: C }, /under itself/],
  ]) {
    const { status, json } = await api.send(method, path, body);
    assert.equal(status, 400, path);
    assert.match(json.message, reason);
  }
  assert.deepEqual(await outlineOf(api), [...CHAIN, 'X', '-Y']);

  await api.import(`- Full\n  - Inner\n${'    - Step\n'.repeat(999)}`);
  const inner = (await api.todo((await api.todos('/todos?q=full'))[0].id)).subTodos[0].id;
  assert.match(
    (await api.post(`/todos/${inner}/subtodos`, { title: 'One more' })).json.message,
    /at most 1,000 subtodos/,
  );
  assert.equal(await api.status('PUT', `/todos/${X}`, { parentId: inner }), 400);
  const long = { title: 'Long', description: 'x'.repeat(100_000) };
  for (let count = 0; count < 19; count += 1) await api.ok('POST', `/todos/${X}/subtodos`, long);
  assert.match((await api.post(`/todos/${X}/subtodos`, long)).json.message, /2,000,000 characters/);
});

test('of two moves that race to make a circle, one is refused', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Shared');
  await ada.share(list, bo, 'editor');
  for (let round = 0; round < 5; round += 1) {
    const { A, B } = await plant(ada, ['A', 'B'], list.id);
    const statuses = await Promise.all([
      ada.status('PUT', `/todos/${A}`, { parentId: B }),
      bo.status('PUT', `/todos/${B}`, { parentId: A }),
    ]);
    assert.deepEqual(
      statuses.toSorted((a, b) => a - b),
      [200, 400],
    );
  }
  assert.equal((await outlineOf(bo, list.id)).length, 10);
});

test('a subtree goes along to another list, and so out of a member’s sight and hands', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Shared');
  await ada.share(list, bo, 'editor');
  const { A, B, C } = await plant(ada, ['Soon: A', '-B', '--C'], list.id);
  await bo.ok('PUT', `/todos/${C}`, { assigneeId: bo.id });
  const stream = await bo.listen(t);
  // As a program of the release would: all that it got, with one field changed.
  const { changeId } = (await ada.put(`/todos/${B}`, { ...(await ada.todo(B)), listId: 1 })).json;
  assert.deepEqual(
    [await outlineOf(ada), await outlineOf(bo, list.id)],
    [['B', '-C'], ['Soon: A']],
  );
  assert.deepEqual(
    [await bo.status('GET', `/todos/${C}`), (await ada.todo(C)).assigneeId],
    [404, null],
  );
  assert.equal(await bo.status('PUT', `/todos/${A}`, { parentId: B }), 404);
  await until(() => stream.changes() === 1);
  await ada.ok('POST', '/undo', { changeId });
  assert.deepEqual(
    [await outlineOf(bo, list.id), (await bo.todo(C)).assigneeId],
    [['Soon: A', '-B', '--C'], bo.id],
  );
});

test('Today has a dated subtodo with its parent’s name, until something above it is done', async (t) => {
  const { api } = await startServer(t);
  const { Trip, Tent } = await plant(api, ['Trip', '-Pack', '--Tent']);
  await api.ok('PUT', `/todos/${Tent}`, { dueAt: '2031-03-11' });
  const seen = async () => {
    const page = wordsOf((await api.browser.get('/today')).text);
    return [
      await api.titles('/today'),
      await api.titles('/todos?due=overdue'),
      /Today 1 /.test(page),
      /Tent yesterday Under Pack/.test(page),
    ];
  };
  assert.deepEqual(await seen(), [['Tent'], ['Tent'], true, true]);
  assert.deepEqual(await api.titles('/todos?due=none'), ['Trip']);
  assert.match((await api.get('/export?format=markdown&due=soFar')).text, /Trip[^]*Tent/);
  await api.ok('PUT', `/todos/${Trip}/complete`);
  assert.deepEqual(await seen(), [[], [], false, false]);
  assert.deepEqual(
    [(await api.ok('POST', '/today/overdue')).moved, (await api.todo(Tent)).status],
    [0, 'incomplete'],
  );
  await api.ok('DELETE', `/todos/${Trip}/complete`);
  assert.equal((await api.ok('POST', '/today/overdue')).moved, 1);
});

test('search finds a top todo by anything under it, and a label’s page has its subtodos', async (t) => {
  const { api } = await startServer(t);
  const { Tent } = await plant(api, ['Trip', '-Pack', '--Tent', 'Other']);
  await api.ok('PUT', `/todos/${Tent}`, { description: 'In the attic', labels: ['camping'] });
  assert.deepEqual(await api.titles('/todos?q=attic'), ['Trip']);
  assert.deepEqual(await api.titles('/todos?q=attic&subTodos=true'), ['Trip', 'Tent']);
  assert.deepEqual(drawnOutline((await api.browser.get('/todos?label=camping')).text), ['Tent']);
  await api.ok('PUT', '/labels', { label: 'camping', name: 'outdoors' });
  await api.ok('PUT', `/todos/${Tent}`, { parentId: 4 });
  assert.deepEqual(
    [await api.titles('/todos?q=outdoors'), await api.titles('/todos?q=camping')],
    [['Other'], []],
  );
});

test('a subtree is trashed and restored as one, and a subtodo goes back under its parent if it can', async (t) => {
  const { api, clock, services, query } = await startServer(t);
  const { A, B, C, D } = await plant(api, ['A', '-B', '--C', '-D']);
  const home = await api.addList('Home');
  await api.ok('DELETE', `/todos/${B}`);
  assert.deepEqual(
    [await api.titles('/trash'), await api.titles('/trash?subTodos=true')],
    [[], ['C', 'B']],
  );
  assert.deepEqual(drawnOutline((await api.browser.get('/trash')).text), ['B']);
  assert.equal(await api.status('GET', `/todos/${C}`), 404);
  await api.ok('DELETE', `/todos/${A}`);
  await api.ok('PUT', `/todos/${A}/restore`);
  await api.ok('PUT', `/todos/${A}`, { listId: home.id });
  assert.deepEqual(await outlineOf(api, home.id), ['A', '-D']);
  await api.ok('PUT', `/todos/${B}/restore`);
  assert.deepEqual(await outlineOf(api, home.id), ['A', '-B', '--C', '-D']);

  await api.ok('DELETE', `/todos/${B}`);
  await api.ok('POST', '/todos/bulk', { operation: 'delete', ids: [D, A] });
  await api.ok('POST', '/todos/bulk', { operation: 'restore', ids: [B, A] });
  assert.deepEqual(await outlineOf(api, home.id), ['A', '-B', '--C', '-D']);
  await api.ok('DELETE', `/todos/${A}`);
  await api.ok('PUT', `/todos/${B}/restore`);
  clock.now += 30 * DAY;
  await cleanUp(services);
  assert.deepEqual(await outlineOf(api, home.id), ['B', '-C']);
  assert.deepEqual(await query('select count(*) as count from todos'), [{ count: 2 }]);
});

test('a repeat’s next occurrence has the whole subtree, open, in the same place, with its dates moved', async (t) => {
  const { api } = await startServer(t);
  const { A, B, C, D } = await plant(api, ['Soon: A', '-B ✓', '--C', '-D', 'Soon: Z']);
  await api.ok('PUT', `/todos/${A}`, { dueAt: '2031-03-14', repeat: 'every week' });
  await api.ok('PUT', `/todos/${C}`, { dueAt: '2031-03-13T09:00', priority: 2 });
  await api.ok('PUT', `/todos/${D}`, { dueAt: '2031-03-12', repeat: 'every day' });
  assert.equal((await api.ok('PUT', `/todos/${D}/complete`)).nextTodo.parentId, A);
  const before = await outlineOf(api);
  assert.deepEqual(before, ['Soon: A', '-B ✓', '--C', '-D ✓', '-D', 'Soon: Z']);
  const { nextTodo } = await api.ok('PUT', `/todos/${A}/complete`);
  assert.deepEqual(await outlineOf(api), [
    'Soon: A ✓',
    '-B ✓',
    '--C',
    '-D ✓',
    'Soon: A',
    '-B',
    '--C',
    '-D',
    'Soon: Z',
  ]);
  assert.deepEqual(
    nextTodo.subTodos.map(({ dueAt, priority }) => [dueAt?.slice(0, 16), priority]),
    [
      [undefined, null],
      ['2031-03-20T09:00', 2],
      ['2031-03-13', null],
    ],
  );
  assert.equal((await api.todo(B)).status, 'complete');
  await api.ok('DELETE', `/todos/${A}/complete`);
  assert.deepEqual(await outlineOf(api), before);
});

test('Undo works beside another’s change to the same family, and never takes their subtodo away', async (t) => {
  const { api } = await startServer(t);
  const { A, B, C } = await plant(api, ['A', '-B', '-C']);
  const undo = async ({ json }) => api.status('POST', '/undo', { changeId: json.changeId });
  const ticked = await api.put(`/todos/${B}/complete`);
  await api.ok('PUT', `/todos/${C}/complete`);
  assert.equal(await undo(ticked), 200);

  const made = await api.post('/todos', { title: 'X', description: 'x' });
  await api.ok('POST', `/todos/${made.payload.todo.id}/subtodos`, { title: 'Y' });
  const outdented = await api.put(`/todos/${B}/position`, { move: 'out' });
  await api.ok('PUT', `/todos/${A}`, { parentId: B });
  assert.deepEqual([await undo(made), await undo(outdented)], [409, 409]);
  assert.deepEqual(await outlineOf(api), ['B', '-A', '--C ✓', 'X', '-Y']);
});
