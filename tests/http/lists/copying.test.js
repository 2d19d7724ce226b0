import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attach, contentsOf } from '../../support/files.js';
import { activityOf, household } from '../../support/household.js';

test('a copy has the sections, order, subtodos, labels, notes, files and repeats, all open and private', async (t) => {
  const { owner, editor, viewer, home, add } = await household(t);
  const path = `/lists/${home.id}`;
  await owner.ok('PUT', path, { reusesTodos: true });
  const { section } = await owner.ok('POST', `${path}/sections`, { name: 'Clothes' });
  await owner.ok('POST', `${path}/sections`, { name: 'Packed', completes: true });
  const socks = await add('Socks', {
    sectionId: section.id,
    labels: ['warm'],
    assigneeId: editor.id,
  });
  const hat = await add('Hat', { sectionId: section.id, description: 'The red one' });
  await owner.ok('PUT', `/todos/${hat.id}/position`, { before: socks.id });
  await owner.ok('POST', `/todos/${socks.id}/subtodos`, { title: 'Wool', status: 'complete' });
  await attach(owner, hat, 'hat.txt', 'A hat');
  const plants = await add('Plants', {
    dueAt: '2031-03-12',
    repeat: 'daily',
    turns: [owner.id, viewer.id],
  });
  await owner.ok('POST', '/todos/bulk', { ids: [socks.id, plants.id], operation: 'complete' });
  await owner.ok('DELETE', `/todos/${(await add('Gone')).id}`);
  const original = await owner.todos(`${path}?subTodos=true&sortBy=id`);

  const { status, json, payload } = await viewer.post(`${path}/duplicate`, { name: 'Mine' });
  assert.deepEqual([status, json.message], [201, 'Copied “Home” to “Mine”, with 3 todos.']);
  const { id, role, memberCount, reusesTodos, openCount, doneCount } = payload.list;
  assert.deepEqual(
    [role, memberCount, reusesTodos, openCount, doneCount],
    ['owner', 1, true, 3, 0],
  );
  const { sections } = await viewer.ok('GET', `/lists/${id}/sections`);
  assert.deepEqual(
    sections.map(({ name, completes }) => [name, completes]),
    [
      ['Clothes', false],
      ['Packed', true],
    ],
  );
  const copies = await viewer.todos(`/lists/${id}?subTodos=true&sortBy=position`);
  assert.deepEqual(
    copies.map((todo) => [
      todo.title,
      todo.sectionId === sections[0].id,
      todo.labels,
      todo.repeat,
      todo.dueAt,
    ]),
    [
      ['Plants', false, [], 'FREQ=DAILY', '2031-03-13'],
      ['Hat', true, [], null, null],
      ['Socks', true, ['warm'], null, null],
      ['Wool', true, [], null, null],
    ],
  );
  for (const copy of copies)
    assert.deepEqual([copy.status, copy.assigneeId, copy.turns], ['incomplete', null, []]);
  assert.equal(copies[1].description, 'The red one');
  assert.deepEqual(await contentsOf(viewer, copies[1]), [['hat.txt', Buffer.from('A hat')]]);
  assert.deepEqual(
    (await activityOf(viewer, `/lists/${id}`)).map(({ count }) => count),
    [3],
  );
  assert.equal(await owner.status('GET', `/lists/${id}`), 404);

  await viewer.ok('POST', '/undo');
  assert.equal(await viewer.status('GET', `/lists/${id}`), 404);
  assert.deepEqual(await owner.todos(`${path}?subTodos=true&sortBy=id`), original);
});

test('with a start, every date moves in step: times, subtodos, reminders and a repeat’s end', async (t) => {
  const { owner, editor, home, add } = await household(t);
  const flight = await add('Flight', { dueAt: '2031-03-20T09:00' });
  await owner.ok('POST', `/todos/${flight.id}/subtodos`, {
    title: 'Check in',
    dueAt: '2031-03-19',
  });
  await owner.ok('POST', `/todos/${flight.id}/reminders`, { at: '2031-03-19T18:00' });
  await editor.ok('POST', `/todos/${flight.id}/reminders`, { minutesBefore: 5 });
  await add('Pills', { dueAt: '2031-03-21', repeat: 'FREQ=DAILY;UNTIL=20310325' });
  await add('Map');
  const { list } = await owner.ok('POST', `/lists/${home.id}/duplicate`, { start: '2032-07-01' });
  assert.equal(list.name, 'Home (2)');
  const todos = await owner.todos(`/lists/${list.id}?subTodos=true&sortBy=position`);
  assert.deepEqual(
    todos.map(({ title, dueAt, repeat }) => [title, dueAt, repeat]),
    [
      ['Flight', '2032-07-02T09:00:00+02:00', null],
      ['Check in', '2032-07-01', null],
      ['Pills', '2032-07-03', 'FREQ=DAILY;UNTIL=20320707'],
      ['Map', null, null],
    ],
  );
  const { reminders } = await owner.ok('GET', `/todos/${todos[0].id}/reminders`);
  assert.deepEqual(
    reminders.map(({ at }) => at),
    ['2032-07-01T18:00:00+02:00'],
  );
  assert.equal(
    (await owner.ok('PUT', `/todos/${todos[2].id}/complete`)).nextTodo.dueAt,
    '2032-07-04',
  );
});

test('a name that is taken, a day out of range and too many todos are refused, and nothing is made', async (t) => {
  const { owner, home, add } = await household(t);
  await add('First', { dueAt: '2031-03-12' });
  await add('Last', { dueAt: '2031-04-12' });
  const copy = (fields) => owner.post(`/lists/${home.id}/duplicate`, fields);
  assert.match((await copy({ name: 'home' })).json.errors.name, /already have a list/);
  assert.match((await copy({ start: '2031-02-30' })).json.errors.start, /a real day/);
  assert.match(
    (await copy({ start: '9999-12-30' })).json.errors.start,
    /“Last” would be due after/,
  );
  const lines = Array.from({ length: 9999 }, (_, at) => `Thing ${at}`);
  await owner.import(lines.join('\n'), { listId: home.id });
  const { status, json } = await copy();
  assert.deepEqual(
    [status, json.message],
    [400, 'A list can be copied with up to 10,000 todos, counting subtodos, and “Home” has more.'],
  );
  assert.equal((await owner.ok('GET', '/lists')).lists.length, 2);
});
