import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

test('taking the date off a repeat says that the repeat has ended, by every way', async (t) => {
  const { api } = await startServer(t);
  const { id: parentId } = await api.add('Parent');
  const add = async () => (await api.add('Bins', { when: 'every monday', parentId })).id;
  for (const answer of [
    await api.put(`/todos/${await add()}`, { when: 'No date', scope: 'one' }),
    await api.put(`/todos/${await add()}`, { dueAt: null }),
    await api.put(`/todos/${parentId}/subtodos/${await add()}`, { date: '' }),
  ])
    assert.equal(answer.json.message, 'Took the date off “Bins”. It no longer repeats.');
  const ids = [await add(), (await api.add('Dated', { when: 'friday' })).id, parentId];
  const { json } = await api.post('/todos/bulk', { ids, operation: 'due', value: null });
  assert.equal(json.message, 'Took the date off 2 todos. That ended 1 repeat.');
});

test('a bulk change counts the todos that it really changed, and so does its undo', async (t) => {
  const { api } = await startServer(t);
  const ids = (await api.quick('A @x\nB\n- [x] C\n- [x] D\n- [x] E')).map(({ id }) => id);
  const said = async (operation, value) =>
    (await api.post('/todos/bulk', { ids, operation, value })).json.message;
  assert.equal(await said('complete'), 'Completed 2 todos.');
  assert.equal(await said('complete'), 'No todo needed that change.');
  assert.equal((await api.post('/undo')).json.message, 'Undone: Completed 2 todos.');
  assert.equal(await said('unlabel', 'x'), 'Took “x” off 1 todo.');
  assert.equal(await said('reopen'), 'Reopened 3 todos.');
});

test('a view’s selection is its open todos that the user may change, on all its pages', async (t) => {
  const server = await startServer(t);
  const [ann, bo] = [await server.signUp('Ann'), await server.signUp('Bo')];
  const list = await bo.addList('Theirs');
  await bo.share(list, ann, 'viewer');
  await bo.quick('Not mine today', { listId: list.id });
  const [today, , done] = await ann.quick('Mine today\nLater\n- [x] Done');
  const selection = async (path) => (await ann.ok('GET', `${path}?select=1&limit=1`)).selection;
  assert.deepEqual(await selection('/today'), { ids: [today.id], hasMore: false });
  assert.deepEqual((await selection('/done')).ids, [done.id]);
  await ann.quick('More\n'.repeat(1000), { listId: today.listId });
  const { ids, hasMore } = await selection(`/lists/${today.listId}`);
  assert.deepEqual([ids.length, hasMore], [1000, true]);
});

test('skipping an overdue repeat stops at today’s, and its dated subtodos move with it', async (t) => {
  const { api } = await startServer(t, {}, Date.parse('2031-03-10T12:00:00Z'));
  await api.ok('PUT', '/settings', { timeZone: 'UTC' });
  for (const time of ['', 'T09:00:00+00:00']) {
    const { id } = await api.add('Bins', { dueAt: `2031-03-03${time}`, repeat: 'every week' });
    const sub = await api.add('Rinse', { parentId: id, dueAt: '2031-03-02' });
    await api.add('Dry', { parentId: sub.id, dueAt: '2031-03-04' });
    await api.add('Own', { parentId: id, dueAt: '2031-03-20', repeat: 'every month' });
    const dates = ({ dueAt, subTodos }) => [dueAt, ...subTodos.map((each) => each.dueAt)];
    const before = dates(await api.todo(id));
    assert.equal((await api.ok('GET', `/todos/${id}`)).nextDates[0], `2031-03-10${time}`);
    const { json } = await api.put(`/todos/${id}/skip`);
    assert.deepEqual(dates(json.payload.todo), [
      `2031-03-10${time}`,
      '2031-03-09',
      '2031-03-11',
      '2031-03-20',
    ]);
    assert.match(json.message, /Moved 2 dated subtodos with it/);
    await api.ok('POST', '/undo');
    assert.deepEqual(dates(await api.todo(id)), before);
  }
});
