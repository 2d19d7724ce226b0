import assert from 'node:assert/strict';
import { test } from 'node:test';
import cases from '../../cases/search.json' with { type: 'json' };
import { MINUTE, startServer } from '../../support/server.js';

test('titles sort as people sort them, either way', async (t) => {
  const { api } = await startServer(t);
  for (const title of cases.titleOrder.toSorted()) await api.add(title);
  assert.deepEqual(await api.titles('/todos?sortBy=title&limit=3'), cases.titleOrder);
  assert.deepEqual(
    await api.titles('/todos?sortBy=title&orderBy=desc&limit=3'),
    cases.titleOrder.toReversed(),
  );
});

test('open todos come first by due date, priority and creation, then done ones, latest first', async (t) => {
  const { api, clock } = await startServer(t);
  const todos = {
    'done first': { dueAt: '2031-01-01' },
    'done last': {},
    undated: {},
    'undated p3': { priority: 3 },
    late: { dueAt: '2031-05-01', priority: 1 },
    soon: { dueAt: '2031-04-01' },
    'soon p2': { dueAt: '2031-04-01', priority: 2 },
  };
  for (const [title, fields] of Object.entries(todos)) await api.add(title, fields);
  for (const id of [1, 2]) {
    clock.now += MINUTE;
    await api.ok('PUT', `/todos/${id}/complete`);
  }
  const order = ['soon p2', 'soon', 'late', 'undated p3', 'undated', 'done last', 'done first'];
  assert.deepEqual(await api.titles('/todos?limit=2&status=&sortBy='), order);
  assert.deepEqual(await api.titles('/todos?status=complete'), order.slice(5));
  assert.deepEqual(await api.titles('/todos?status=incomplete'), order.slice(0, 5));
  const open = '/todos?status=incomplete&limit=2&sortBy=dueAt';
  assert.deepEqual(await api.titles(`${open}&orderBy=desc`), [
    'late',
    'soon',
    'soon p2',
    'undated',
    'undated p3',
  ]);
  assert.deepEqual(
    await api.titles('/todos?sortBy=createdAt&orderBy=desc&limit=4'),
    Object.keys(todos).toReversed(),
  );
});

test('the next page neither repeats nor skips a todo when the list changes', async (t) => {
  const { api } = await startServer(t);
  await api.ok('POST', '/todos/quick', { text: 'b\nc\nd\ne' });
  const { next } = await api.ok('GET', '/todos?sortBy=title&limit=2');
  await api.ok('DELETE', '/todos/2');
  await api.add('a');
  assert.deepEqual(await api.titles(next), ['d', 'e']);
  assert.equal((await api.get(next.replace('sortBy=title', 'sortBy=id'))).status, 400);
});
