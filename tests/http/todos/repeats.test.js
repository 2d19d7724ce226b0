import assert from 'node:assert/strict';
import { test } from 'node:test';
import further from '../../cases/repeat-more.json' with { type: 'json' };
import given from '../../cases/repeat.json' with { type: 'json' };
import { wordsOf } from '../../support/client.js';
import { DAY, startServer } from '../../support/server.js';

const more = [
  {
    why: 'days that are named',
    repeat: 'every day on weekdays until april',
    dueAt: '2031-03-28',
    next: ['2031-03-31', '2031-04-01', null],
  },
  {
    why: 'a leap day',
    repeat: 'every year',
    dueAt: '2032-02-29',
    next: ['2033-02-28', '2034-02-28', '2035-02-28', '2036-02-29'],
  },
  {
    why: 'the 30th',
    repeat: 'every 30th',
    dueAt: '2031-01-30',
    next: ['2031-02-28', '2031-03-30'],
  },
  {
    why: 'a count',
    repeat: 'every day 3 times',
    dueAt: '2031-03-01',
    next: ['2031-03-02', '2031-03-03', null],
  },
  {
    why: 'an end in words',
    repeat: 'every week until 2031-03-10',
    dueAt: '2031-03-01',
    next: ['2031-03-08', null],
  },
  {
    why: 'the nth weekday',
    repeat: 'every 2nd tuesday',
    dueAt: '2031-03-11',
    next: ['2031-04-08', '2031-05-13'],
  },
  {
    why: 'the last working day',
    repeat: 'every last weekday',
    dueAt: '2031-04-30',
    next: ['2031-05-30'],
  },
  {
    why: 'weekdays of every other week',
    repeat: 'every 2 weeks on mon, fri',
    dueAt: '2031-03-03',
    next: ['2031-03-07', '2031-03-17'],
  },
  {
    why: 'a time that comes twice',
    repeat: 'every day',
    dueAt: '2031-10-25T02:30:00+02:00',
    next: ['2031-10-26T02:30:00+02:00', '2031-10-27T02:30:00+01:00'],
  },
];

test('each completion leaves one done todo and the next one, as the cases say', async (t) => {
  const { signUp, clock } = await startServer(t);
  const api = await (await signUp('Ada', given.timeZone)).token('write');
  for (const { why, next, completedAt, movedTo, ...fields } of [
    ...given.cases,
    ...further.cases,
    ...more,
  ]) {
    clock.now = Date.parse(fields.dueAt) - 2 * DAY;
    let todo = await api.add(why, fields);
    const { subTodo } = await api.ok('POST', `/todos/${todo.id}/subtodos`, { title: 'Step' });
    await api.ok('PUT', `/todos/${todo.id}/subtodos/${subTodo.id}/complete`);
    if (completedAt) clock.now = Date.parse(completedAt);
    for (const [at, dueAt] of next.entries()) {
      if (movedTo && at === 1) await api.ok('PUT', `/todos/${todo.id}`, { dueAt: movedTo });
      todo = (await api.ok('PUT', `/todos/${todo.id}/complete`)).nextTodo;
      assert.equal(todo?.dueAt ?? null, dueAt, why);
      if (todo)
        assert.deepEqual(
          todo.subTodos.map(({ title, status }) => [title, status]),
          [['Step', 'incomplete']],
        );
    }
    const statuses = (await api.todos())
      .filter(({ title }) => title === why)
      .map(({ status }) => status);
    assert.deepEqual(
      statuses,
      [...(todo ? ['incomplete'] : []), ...next.map(() => 'complete')],
      why,
    );
  }
});

test('completing many times at once makes one next occurrence, and reopening takes it back', async (t) => {
  const { api } = await startServer(t);
  const { id } = await api.add('Bins', {
    repeat: 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO',
    dueAt: '2031-03-17',
  });
  assert.match(wordsOf((await api.browser.get(`/todos/${id}`)).text), /every 2 weeks on Monday/);
  const answers = await Promise.all(
    Array.from({ length: 8 }, () => api.ok('PUT', `/todos/${id}/complete`)),
  );
  assert.equal(new Set(answers.map(({ nextTodo }) => nextTodo.id)).size, 1);
  assert.equal((await api.todos()).length, 2);
  await api.ok('DELETE', `/todos/${id}/complete`);
  assert.deepEqual(
    (await api.todos()).map((todo) => todo.id),
    [id],
  );
});

test('a rule that never fires, or fires more than daily, is refused', async (t) => {
  const { api } = await startServer(t);
  for (const repeat of [
    'FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30',
    'FREQ=DAILY;BYMONTH=4;BYMONTHDAY=31',
    'FREQ=MONTHLY;BYDAY=6MO',
    'FREQ=HOURLY',
    'every 5 minutes',
    'FREQ=DAILY;BYHOUR=1,2',
    'FREQ=DAILY;INTERVAL=0',
    'FREQ=DAILY;UNTIL=20200101',
    'FREQ=WEEKLY;BYDAY=MO;BYSETPOS=3',
    'now and then',
  ]) {
    const { status, json } = await api.post('/todos', {
      title: 'a',
      description: 'b',
      dueAt: '2031-03-12',
      repeat,
    });
    assert.deepEqual([status, Object.keys(json.errors ?? {})], [400, ['repeat']], repeat);
  }
});

test('putting off an occurrence leaves its series where it was', async (t) => {
  const { api } = await startServer(t);
  for (const title of ['Rent', 'Fee'])
    await api.add(title, { repeat: 'every month', dueAt: '2031-03-01' });
  await api.ok('POST', '/todos/bulk', { ids: [1], operation: 'due', value: '2031-03-20' });
  await api.ok('POST', '/today/overdue');
  for (const id of [1, 2])
    assert.equal((await api.ok('PUT', `/todos/${id}/complete`)).nextTodo.dueAt, '2031-04-01');
});

test('a repeat may end in its time', async (t) => {
  const api = await (await startServer(t)).signUp('Ada');
  const starts = {
    '03-13': {},
    '03-20': { dueAt: '2031-03-20' },
    '03-21': { date: '2031-03-21', time: '' },
  };
  for (const [day, fields] of Object.entries(starts)) {
    const { repeat, dueAt } = await api.add('Stretch', { repeat: 'every day at 7am', ...fields });
    assert.deepEqual([repeat, dueAt], ['FREQ=DAILY', `2031-${day}T07:00:00+01:00`]);
  }
});

test('reopening keeps a next occurrence whose subtodos were changed', async (t) => {
  const { api } = await startServer(t);
  await api.add('Shop', { repeat: 'every week' });
  await api.ok('POST', '/todos/1/subtodos', { title: 'Milk' });
  const { nextTodo } = await api.ok('PUT', '/todos/1/complete');
  await api.ok('DELETE', `/todos/${nextTodo.id}/subtodos/${nextTodo.subTodos[0].id}`);
  await api.ok('POST', `/todos/${nextTodo.id}/subtodos`, { title: 'Eggs' });
  await api.ok('DELETE', '/todos/1/complete');
  assert.equal((await api.todo(nextTodo.id)).subTodos[0].title, 'Eggs');
});
