import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { byText } from '../../support/dav.js';
import { historyOn, household } from '../../support/household.js';
import { startReminding } from '../../support/receivers.js';
import { DAY } from '../../support/server.js';

const rowsOn = async (client, path) =>
  [...(await client.browser.get(path)).text.matchAll(/class=row-title href="[^"]*">([^<]*)/g)].map(
    ([, title]) => title,
  );

test('a todo waits until its start, and then stands in Today until it is done', async (t) => {
  const { owner, home, add, clock } = await household(t);
  const path = `/lists/${home.id}`;
  const tax = await add('Tax', { dueAt: '2031-05-31', startsOn: 'friday' });
  await add('Someday', { startsOn: '2031-03-14' });
  await add('Milk', { dueAt: '2031-03-13' });
  assert.equal(tax.startsOn, '2031-03-14');
  assert.deepEqual([await owner.titles('/today'), await rowsOn(owner, path)], [[], ['Milk']]);
  assert.match(wordsOf((await owner.browser.get(path)).text), /2 todos waiting to start/);
  assert.deepEqual(await rowsOn(owner, `${path}?started=false`), ['Tax', 'Someday']);
  assert.deepEqual(await owner.titles('/todos?started=true'), ['Milk']);
  assert.deepEqual(await owner.titles('/search?q=tax'), ['Tax']);
  assert.deepEqual(await owner.titles('/upcoming?limit=1'), ['Milk', 'Tax', 'Someday']);
  assert.match(
    (await owner.browser.get('/upcoming')).text,
    /data-day="2031-03-14"(?:(?!data-day=")[^])*>Tax<[^]*Due Sat 31 May/,
  );
  const counts = async () =>
    [
      ...(await owner.browser.get('/done')).text.matchAll(
        /id="to-(?:today|upcoming)"[^]*?class="count">(\d*)/g,
      ),
    ].map(([, count]) => count);
  assert.deepEqual(await counts(), ['', '3']);

  clock.now += 3 * DAY;
  assert.deepEqual(await owner.titles('/today?limit=1'), ['Milk', 'Tax', 'Someday']);
  assert.deepEqual(await rowsOn(owner, '/today?sortBy=title'), ['Milk', 'Someday', 'Tax']);
  assert.match(wordsOf((await owner.browser.get('/today')).text), /Tax\s*Due Sat 31 May/);
  assert.deepEqual([await owner.titles('/upcoming'), await counts()], [['Tax'], ['3', '1']]);
  assert.deepEqual(await rowsOn(owner, path), ['Tax', 'Someday', 'Milk']);
  assert.deepEqual(await owner.titles('/todos?due=today'), []);
  assert.equal((await owner.ok('POST', '/today/overdue')).moved, 1);
  await owner.ok('PUT', `/todos/${tax.id}/complete`);
  assert.deepEqual(await owner.titles('/today'), ['Milk', 'Someday']);
});

test('sections and subtodos leave out what waits, and a move passes over it', async (t) => {
  const { owner, home, add } = await household(t);
  const path = `/lists/${home.id}`;
  const { section } = await owner.ok('POST', `${path}/sections`, { name: 'Shed' });
  const first = await add('First', { sectionId: section.id });
  await add('Later', { sectionId: section.id, startsOn: '2031-04-01' });
  await add('Last', { sectionId: section.id });
  await owner.ok('POST', `/todos/${first.id}/subtodos`, { title: 'Step >1 april', quick: true });
  await owner.ok('PUT', `/todos/${first.id}/position`, { move: 'down' });
  assert.deepEqual(await rowsOn(owner, path), ['Last', 'First']);
  assert.deepEqual((await rowsOn(owner, `${path}?started=false`)).sort(byText), ['Later', 'Step']);
});

test('a start after the due day is refused, and an earlier due day takes the start along', async (t) => {
  const { owner, add } = await household(t);
  const todo = await add('Tax', { dueAt: '2031-05-31', startsOn: '2031-05-01' });
  const edit = async (fields) => (await owner.put(`/todos/${todo.id}`, fields)).json;
  assert.match(
    (await edit({ startsOn: '1 june' })).errors.startsOn,
    /cannot start on Sun 1 Jun, after it is due on Sat 31 May/,
  );
  assert.match((await edit({ startsOn: 'every day' })).errors.startsOn, /A start is a day/);
  assert.match(
    (await owner.post('/todos/quick', { text: 'Tax 1 may >31 may' })).json.errors.text,
    /cannot start/,
  );
  assert.equal((await edit({ dueAt: '2031-05-20' })).payload.todo.startsOn, '2031-05-01');
  const { message } = await edit({ dueAt: '2031-04-20', startsOn: '2031-05-01' });
  assert.equal(message, '“Tax” is now due Sun 20 Apr. It starts Sun 20 Apr.');
  assert.ok(
    (await historyOn(owner, `/todos/${todo.id}`))
      .join()
      .includes('owner moved the start from Thu 1 May to Sun 20 Apr.'),
  );
  await owner.ok('POST', '/undo');
  assert.equal((await edit({ dueAt: null })).payload.todo.startsOn, '2031-05-01');
  assert.equal((await edit({ startsOn: '' })).payload.todo.startsOn, null);
});

test('quick add and a selection set it', async (t) => {
  const { owner } = await household(t);
  const read = async (text, fields) => {
    const [{ title, dueAt, startsOn }] = await owner.quick(text, fields);
    return [title, dueAt, startsOn];
  };
  for (const [text, ...expected] of [
    ['File the tax return 31 may >1 may', 'File the tax return', '2031-05-31', '2031-05-01'],
    ['File it 31 may > 1 may', 'File it', '2031-05-31', '2031-05-01'],
    ['File it >1 may 31 may p1', 'File it', '2031-05-31', '2031-05-01'],
    ['Sow beans >next monday', 'Sow beans', null, '2031-03-17'],
    ['Mow every friday >1 may', 'Mow', '2031-05-02', '2031-05-01'],
    ['Check that a > b', 'Check that a > b', null, null],
    ['Keep logs >30 days', 'Keep logs >30 days', null, null],
  ])
    assert.deepEqual(await read(text), expected);
  assert.deepEqual(await read('Sow >friday', { date: 'today' }), ['Sow', null, '2031-03-14']);
  const ids = (await owner.quick('One\nTwo friday')).map(({ id }) => id);
  const bulk = (value) => owner.post('/todos/bulk', { ids, operation: 'start', value });
  assert.equal((await bulk('tomorrow')).json.message, 'Set 2 todos to start tomorrow.');
  assert.match((await bulk('1 may')).json.message, /“Two” cannot start/);
  assert.equal((await owner.todo(ids[0])).startsOn, '2031-03-13');
});

test('a repeat keeps the gap when it is ticked, skipped, put off or copied', async (t) => {
  const { owner, home, add } = await household(t);
  const rent = await add('Rent', {
    dueAt: '2031-04-01',
    startsOn: '2031-03-27',
    repeat: 'monthly',
  });
  await owner.ok('POST', `/todos/${rent.id}/subtodos`, { title: 'Check', startsOn: '2031-03-29' });
  const dates = ({ startsOn, dueAt, subTodos }) => [startsOn, dueAt, subTodos[0].startsOn];
  const { nextTodo } = await owner.ok('PUT', `/todos/${rent.id}/complete`);
  assert.deepEqual(dates(nextTodo), ['2031-04-26', '2031-05-01', '2031-04-28']);
  const path = `/todos/${nextTodo.id}`;
  assert.deepEqual(dates((await owner.ok('PUT', `${path}/skip`)).todo), [
    '2031-05-27',
    '2031-06-01',
    '2031-05-29',
  ]);
  assert.equal(
    (await owner.ok('PUT', path, { when: '20 june', scope: 'one' })).todo.startsOn,
    '2031-06-15',
  );
  const last = (await owner.ok('PUT', `${path}/complete`)).nextTodo;
  assert.deepEqual([last.startsOn, last.dueAt], ['2031-06-26', '2031-07-01']);
  await owner.ok('DELETE', `/todos/${last.subTodos[0].ownId}`);
  const { list } = await owner.ok('POST', `/lists/${home.id}/duplicate`, { start: '2032-01-01' });
  const [copy] = await owner.todos(`/lists/${list.id}`);
  assert.deepEqual([copy.startsOn, copy.dueAt], ['2032-01-01', '2032-01-06']);
});

test('the digest names what has started', async (t) => {
  const { ann, sentAt } = await startReminding(t);
  await ann.quick('Tax 31 may >tomorrow\nLater >1 may\nMilk tomorrow >tomorrow');
  await ann.ok('PUT', '/settings', { digestAt: '08:00' });
  assert.deepEqual(await sentAt('2031-03-13T08:00'), [
    'You have 1 todo for today, and 1 todo under way',
  ]);
});
