import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

test('each operation changes all the chosen todos, and no other', async (t) => {
  const api = await (await startServer(t)).signUp('Ada');
  const list = await api.addList('Home');
  await api.quick('A tomorrow at 9am @old\nB\nUntouched');
  const untouched = await api.todo(3);
  for (const [operation, value, field, expected] of [
    ['complete', undefined, 'status', ['complete', 'complete']],
    ['reopen', undefined, 'status', ['incomplete', 'incomplete']],
    ['move', list.id, 'listId', [list.id, list.id]],
    ['due', '2031-04-01', 'dueAt', ['2031-04-01T09:00:00+02:00', '2031-04-01']],
    [
      'due',
      '2031-04-02T10:00',
      'dueAt',
      ['2031-04-02T10:00:00+02:00', '2031-04-02T10:00:00+02:00'],
    ],
    ['due', null, 'dueAt', [null, null]],
    ['priority', 2, 'priority', [2, 2]],
    ['priority', '', 'priority', [null, null]],
    ['label', 'new', 'labels', [['old', 'new'], ['new']]],
    ['unlabel', 'OLD', 'labels', [['new'], ['new']]],
    ['delete', undefined, 'deletedAt', ['2031-03-12T09:00:00.000Z', '2031-03-12T09:00:00.000Z']],
    ['restore', undefined, 'deletedAt', [undefined, undefined]],
  ]) {
    const { todos } = await api.ok('POST', '/todos/bulk', { ids: [1, 2], operation, value });
    assert.deepEqual(
      todos.map((todo) => todo[field]),
      expected,
      operation,
    );
  }
  assert.deepEqual(await api.todo(3), untouched);
});

test('a bulk change is all or nothing, and says what is wrong', async (t) => {
  const { api } = await startServer(t);
  await api.add('A');
  await api.add('Full', { labels: Array.from({ length: 50 }, (_, at) => `l${at}`) });
  const before = await api.todos();
  for (const [body, status, field] of [
    [{ ids: [1, 99], operation: 'complete' }, 404],
    [{ ids: [1, 2], operation: 'label', value: 'more' }, 400, 'value'],
    [{ ids: [1], operation: 'move', value: 99 }, 404],
    [{ ids: [1], operation: 'due', value: '2031-02-30' }, 400, 'value'],
    [{ ids: [1], operation: 'due' }, 400, 'value'],
    [{ ids: [1], operation: 'priority', value: 7 }, 400, 'value'],
    [{ ids: [1], operation: 'toString' }, 400, 'operation'],
    [{ operation: 'complete' }, 400, 'ids'],
    [{ ids: [{ $ne: 0 }], operation: 'delete' }, 400, 'ids'],
    [{ ids: Array(1001).fill(1), operation: 'delete' }, 400, 'ids'],
  ]) {
    const answer = await api.post('/todos/bulk', body);
    assert.deepEqual(
      [answer.status, Object.keys(answer.json.errors ?? {})[0]],
      [status, field],
      answer.text,
    );
  }
  assert.deepEqual(await api.todos(), before);
});

test('a plain form changes 1,000 todos, and comes back ticked when it is wrong', async (t) => {
  const { api } = await startServer(t);
  const todos = await api.quick('Todo\n'.repeat(1000));
  const form = [
    ...todos.map(({ id }) => ['ids', id]),
    ['operation', 'priority'],
    ['priority', 1],
    ['returnTo', '/today'],
  ];
  assert.equal((await api.browser.post('/todos/bulk', form)).headers.location, '/today');
  assert.equal((await api.todos('/todos?priority=1&limit=500')).length, 1000);
  const { status, text } = await api.browser.post(
    '/todos/bulk',
    'ids=2&ids=13&operation=label&label=',
  );
  assert.equal(status, 400);
  assert.deepEqual(
    [...text.matchAll(/value="?(\d+)[^>]* checked/g)].map(([, id]) => id),
    ['2', '13'],
  );
});
