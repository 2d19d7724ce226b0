import assert from 'node:assert/strict';
import { test } from 'node:test';
import { household } from '../../support/household.js';

/** Such as `{ 12: 'Milk (Bins)' }`, where what is to come has brackets. */
async function monthOf(client, query) {
  const { days } = await client.ok('GET', `/calendar?${query}`);
  const words = ({ todos, coming }) =>
    [...todos.map(({ title }) => title), ...coming.map(({ title }) => `(${title})`)].join(' ');
  return Object.fromEntries(
    days.filter(words).map((day) => [Number(day.day.slice(8)), words(day)]),
  );
}

test('a month has each day’s todos in the reader’s zone, and the repeats that will fall on it', async (t) => {
  const { owner, editor, add } = await household(t);
  await add('Milk', { dueAt: '2031-03-12' });
  await add('Call', { dueAt: '2031-03-12T23:30' });
  await add('Done', { dueAt: '2031-03-12', status: 'complete' });
  await add('Bins', { dueAt: '2031-03-05', repeat: 'every week' });
  await add('Pills', { dueAt: '2031-03-30', repeat: 'every day 4 times' });
  await add('Filter', { dueAt: '2031-03-20', repeat: 'every! 3 weeks' });
  assert.equal((await owner.ok('GET', '/calendar')).days.length, 31);
  assert.deepEqual(await monthOf(owner, 'month=2031-03'), {
    5: 'Bins',
    12: 'Call Milk (Bins)',
    19: '(Bins)',
    20: 'Filter',
    26: '(Bins)',
    30: 'Pills',
    31: '(Pills)',
  });
  assert.deepEqual(await monthOf(owner, 'month=2031-04'), {
    1: '(Pills)',
    2: '(Bins) (Pills)',
    9: '(Bins)',
    10: '(Filter)',
    16: '(Bins)',
    23: '(Bins)',
    30: '(Bins)',
  });
  assert.deepEqual(Object.keys(await monthOf(owner, 'month=2090-02&q=bins')), [
    '1',
    '8',
    '15',
    '22',
  ]);
  assert.deepEqual(await monthOf(owner, 'status=complete'), { 12: 'Done' });
  await editor.ok('PUT', '/settings', { timeZone: 'Asia/Tokyo' });
  assert.deepEqual(await monthOf(editor, 'filter=call'), { 13: 'Call' });
  for (const query of [
    'month=2031-13',
    'month=march',
    'month=9999-12',
    'day=2031-02-30',
    'filter=(p1',
  ])
    assert.equal(await owner.status('GET', `/calendar?${query}`), 400, query);
});

test('“mine” has the coming dates that are my turn, and the page starts with mine', async (t) => {
  const { owner, home } = await household(t);
  await owner.quick('Bins every tuesday +editor +owner\nTheirs friday +editor', {
    listId: home.id,
  });
  assert.deepEqual(await monthOf(owner, 'month=2031-04&whose=mine'), { 8: '(Bins)', 22: '(Bins)' });
  assert.deepEqual(await monthOf(owner, ''), { 14: 'Theirs', 18: 'Bins', 25: '(Bins)' });
  assert.doesNotMatch((await owner.browser.get('/calendar')).text, /Theirs/);
});

test('the page has whole weeks from the user’s first day, and a full day says how many more it has', async (t) => {
  const { owner } = await household(t);
  const daysOn = (text) =>
    [...text.matchAll(/<section[^>]* data-day="([^"]*)"/g)].map(([, day]) => day);
  const ends = async () =>
    daysOn((await owner.browser.get('/calendar')).text).filter(
      (_day, at, all) => at === 0 || at === all.length - 1,
    );
  assert.deepEqual(await ends(), ['2031-02-24', '2031-04-06']);
  await owner.ok('PUT', '/settings', { weekStart: 'saturday' });
  assert.deepEqual(await ends(), ['2031-03-01', '2031-04-04']);
  // Past some hundreds, each day is read by itself.
  for (const count of [8, 400]) {
    await owner.quick(
      Array.from(
        { length: count },
        (_, at) => `Thing ${at % 2 ? '2031-03-20' : '2031-03-20 23:00'}`,
      ).join('\n'),
    );
    const total = count === 8 ? 8 : 408;
    const { text } = await owner.browser.get('/calendar');
    assert.deepEqual(
      [text.match(/data-todo-id="\d/g).length, /(\d+) more/.exec(text)[1]],
      [3, `${total - 3}`],
    );
    const { todos, more } = (await owner.ok('GET', '/calendar?limit=5')).days[19];
    assert.deepEqual(
      [todos.length, more, todos[0].dueAt],
      [5, total - 5, '2031-03-20T23:00:00+01:00'],
    );
  }
  assert.equal(
    (await owner.browser.get('/calendar?day=2031-03-20')).text.match(/data-todo-id="\d/g).length,
    50,
  );
  assert.equal(
    (await owner.ok('GET', '/calendar?day=2031-03-20&limit=500')).days[0].todos.length,
    408,
  );
});
