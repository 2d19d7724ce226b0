import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { activityOf, comment, historyOn, household } from '../../support/household.js';
import { DAY, MINUTE, PASSWORD } from '../../support/server.js';

const typesOf = async (client, path) => (await activityOf(client, path)).map(({ type }) => type);

test('each kind of change is one event, which says who changed what from what to what', async (t) => {
  const { owner, editor, viewer, home, add, clock } = await household(t);
  const todo = await add('Boiler', { dueAt: '2031-03-10', labels: ['old'] });
  const path = `/todos/${todo.id}`;
  const { section } = await owner.ok('POST', `/lists/${home.id}/sections`, { name: 'Doing' });
  clock.now += 10 * MINUTE;
  await editor.ok('PUT', path, {
    title: 'Heating',
    description: 'Loud',
    dueAt: '2031-03-21T15:00',
    priority: 2,
    labels: ['new'],
    assigneeId: owner.id,
    sectionId: section.id,
  });
  await owner.ok('PUT', `${path}/complete`);
  await owner.ok('DELETE', `${path}/complete`);
  await editor.ok('DELETE', path);
  await editor.ok('POST', '/undo');
  await viewer.ok('PUT', '/settings', { timeZone: 'Europe/London' });
  const events = await activityOf(viewer, path);
  assert.deepEqual(
    events.map(({ type, userName }) => `${userName} ${type}`),
    [
      'editor todo.restored',
      'editor todo.deleted',
      'owner todo.reopened',
      'owner todo.completed',
      'editor todo.updated',
      'owner todo.created',
    ],
  );
  assert.deepEqual(events[4], {
    id: events[4].id,
    type: 'todo.updated',
    at: '2031-03-12T09:10:00.000Z',
    userId: editor.id,
    userName: 'editor',
    listId: home.id,
    todoId: todo.id,
    title: 'Heating',
    changes: {
      title: { from: 'Boiler', to: 'Heating' },
      description: { from: 'Notes', to: 'Loud' },
      dueAt: { from: '2031-03-10', to: (await viewer.todo(todo.id)).dueAt },
      priority: { from: null, to: 2 },
      labels: { from: ['old'], to: ['new'] },
      sectionId: { from: null, to: section.id },
      assigneeId: { from: null, to: owner.id },
    },
  });
  assert.deepEqual(await historyOn(viewer, path), [
    'owner added this.',
    [
      'editor renamed this from “Boiler” to “Heating”.',
      'editor moved this to the section “Doing”.',
      'editor moved the date from Mon 10 Mar to Fri 21 Mar at 14:00.',
      'editor assigned this to owner.',
      'editor set the priority to P2.',
      'editor labelled this with “new”.',
      'editor took “old” off this.',
      'editor changed “Notes” to “Loud” in the description.',
    ].join(' '),
    'owner completed this.',
    'owner reopened this.',
    'editor deleted this.',
    'editor restored this.',
  ]);
});

test('order, folds, reminders, a refused change and what merely follows a parent are no events', async (t) => {
  const { owner, editor, home, add } = await household(t);
  const [todo] = [
    await add('Bins', { dueAt: '2031-03-12', repeat: 'every week' }),
    await add('Other'),
  ];
  const path = `/todos/${todo.id}`;
  const { subTodo } = await owner.ok('POST', `${path}/subtodos`, { title: 'Glass' });
  const before = await activityOf(owner, `/lists/${home.id}`);
  await owner.ok('PUT', `${path}/position`, { move: 'down' });
  await owner.ok('PUT', `${path}/fold`);
  await owner.ok('POST', `${path}/reminders`, { minutesBefore: 5 });
  await owner.ok('PUT', path, { title: 'Bins' });
  assert.equal(await owner.status('PUT', path, { title: 'Refused', assigneeId: 999 }), 400);
  assert.deepEqual(await activityOf(owner, `/lists/${home.id}`), before);
  await owner.ok('DELETE', path);
  await owner.ok('PUT', `${path}/restore`);
  await owner.ok('POST', `${path}/duplicate`);
  const { nextTodo } = await editor.ok('PUT', `${path}/complete`);
  assert.deepEqual((await typesOf(owner, `/lists/${home.id}`)).slice(0, -before.length), [
    'todo.completed',
    'todo.created',
    'todo.restored',
    'todo.deleted',
  ]);
  assert.deepEqual(await typesOf(owner, `/todos/${subTodo.ownId}`), ['todo.created']);
  const { text } = await owner.browser.get(`/todos/${nextTodo.id}`);
  assert.match(text, new RegExp(`href="${path}">Done by editor on Wed 12 Mar<`));
});

test('one person’s edits within a few minutes read as one, and stay apart in JSON', async (t) => {
  const { owner, editor, add, clock } = await household(t);
  const path = `/todos/${(await add('Dentist', { dueAt: '2031-03-10' })).id}`;
  for (const [who, minutes, fields] of [
    [editor, 1, { dueAt: '2031-03-14' }],
    [editor, 1, { priority: 1 }],
    [editor, 1, { dueAt: '2031-03-21', priority: null }],
    [owner, 1, { dueAt: '2031-03-22' }],
    [owner, 30, { dueAt: '2031-03-23' }],
  ]) {
    clock.now += minutes * MINUTE;
    await who.ok('PUT', path, fields);
  }
  await owner.ok('POST', '/undo');
  assert.deepEqual(await historyOn(owner, path), [
    'owner added this.',
    'editor moved the date from Mon 10 Mar to Fri 21 Mar.',
    'owner moved the date from Fri 21 Mar to Sat 22 Mar.',
    'owner changed this, and changed it back.',
  ]);
  assert.equal((await activityOf(owner, path)).length, 7);
});

test('a todo that is moved tells each list nothing of the other side, and takes its comments along', async (t) => {
  const { owner, editor, home } = await household(t);
  const gifts = await owner.addList('Secret list');
  const { section } = await owner.ok('POST', `/lists/${gifts.id}/sections`, {
    name: 'Secret section',
  });
  const parent = await owner.add('Secret parent', { listId: gifts.id, sectionId: section.id });
  const todo = await owner.add('Secret title', { parentId: parent.id, labels: ['secret'] });
  const path = `/todos/${todo.id}`;
  await owner.ok('PUT', path, { title: 'Secret second title', description: 'Secret notes' });
  await comment(owner, todo, 'Size 42');
  await owner.ok('PUT', path, {
    listId: home.id,
    title: 'Shoes',
    description: 'Brown',
    labels: [],
  });
  async function expectNoSecret(paths) {
    for (const each of paths)
      for (const client of [editor, editor.browser, editor.htmx]) {
        const { status, text } = await client.get(each);
        assert.equal(status, 200);
        assert.doesNotMatch(text, /secret/i, each);
      }
  }
  await expectNoSecret([path, `${path}/activity`, `/lists/${home.id}/activity`]);
  assert.deepEqual(
    (await activityOf(editor, path)).map(({ changes }) => changes),
    [{ listId: { from: null, to: home.id } }],
  );
  assert.deepEqual(await historyOn(editor, path), ['owner moved this to “Home”.']);
  assert.match((await editor.browser.get(path)).text, /Size 42/);
  assert.match((await historyOn(owner, path)).at(-1), /from “Secret list” to “Home”/);

  const said = await comment(owner, todo, 'In the hall');
  await owner.ok('PUT', path, { listId: gifts.id, title: 'Secret again' });
  await owner.ok('PUT', `${path}/comments/${said.id}`, { text: 'Secret edit' });
  await expectNoSecret([`/lists/${home.id}/activity`]);
  const [left] = await activityOf(editor, `/lists/${home.id}`);
  assert.deepEqual([left.title, left.changes], ['Shoes', { listId: { from: home.id, to: null } }]);
  assert.equal(await editor.status('GET', `${path}/activity`), 404);
});

test('an import is one event, and a bulk change is one line that opens', async (t) => {
  const { owner, editor, home } = await household(t);
  const lines = Array.from({ length: 1000 }, (_, at) => `- [ ] Item ${at}`);
  await owner.import(lines.join('\n'), { listId: home.id });
  const path = `/lists/${home.id}`;
  const [imported, ...earlier] = await activityOf(owner, path);
  assert.deepEqual([imported.type, imported.count, earlier.length], ['list.imported', 1000, 2]);
  const ids = (await owner.todos(`${path}?limit=500`)).map(({ id }) => id);
  await editor.ok('POST', '/todos/bulk', { ids, operation: 'complete' });
  await editor.ok('POST', '/todos/bulk', { ids: ids.slice(0, 5), operation: 'delete' });
  assert.deepEqual(await historyOn(owner, `${path}/activity`), [
    'editor deleted 5 todos.',
    'editor completed 1,000 todos.',
    'owner imported 1,000 todos.',
    'viewer joined the list.',
    'editor joined the list.',
  ]);
  assert.deepEqual(await historyOn(owner, `/todos/${ids[700]}`), ['editor completed this.']);
  const { text } = await owner.browser.get(`${path}/activity`);
  const each = /href="([^"]*each=true)"/.exec(text)[1].replace('&amp;', '&');
  await owner.import('Undone', { listId: home.id });
  await owner.ok('POST', '/undo');
  assert.equal((await historyOn(owner, `${path}/activity`))[0], 'editor deleted 5 todos.');
  assert.equal((await owner.browser.get(each)).text.match(/action="[^"]*\/restore"/g).length, 5);
});

test('the pages of a list’s activity leave nothing out, and repeat nothing', async (t) => {
  const { owner, home, add } = await household(t);
  for (let at = 0; at < 70; at += 1) await add(`Item ${at}`);
  const found = [];
  for (let path = `/lists/${home.id}/activity`; path;) {
    const { text } = await owner.browser.get(path);
    found.push(...[...text.matchAll(/id="event-(\d+)"/g)].map(([, id]) => Number(id)));
    path = /rel="next" href="([^"]*)"/.exec(text)?.[1];
  }
  const events = await activityOf(owner, `/lists/${home.id}`);
  assert.equal(events.length, 72);
  assert.deepEqual(
    found,
    events.map(({ id }) => id),
  );
});

test('a deleted todo is restored from its list’s activity, by whoever may edit', async (t) => {
  const { owner, editor, viewer, home, add } = await household(t);
  const [todo, path] = [await add('Milk'), `/lists/${home.id}/activity`];
  await owner.ok('DELETE', `/todos/${todo.id}`);
  const restore = `action="/todos/${todo.id}/restore"`;
  assert.ok((await editor.browser.get(path)).text.includes(restore));
  assert.ok(!(await viewer.browser.get(path)).text.includes(restore));
  const answer = await editor.browser.post(`/todos/${todo.id}/restore`, {
    method: 'PUT',
    returnTo: path,
  });
  assert.equal(answer.headers.location, path);
  assert.ok(!(await editor.browser.get(path)).text.includes(restore));
});

test('members come and go in the activity, and a deleted account is a former member', async (t) => {
  const { owner, editor, viewer, home, add } = await household(t);
  const todo = await add('Bins', { assigneeId: editor.id });
  await editor.ok('PUT', `/todos/${todo.id}/complete`);
  await comment(editor, todo, 'Done early');
  await owner.ok('DELETE', `/lists/${home.id}/members/${viewer.id}`);
  await editor.ok('DELETE', '/account', { password: PASSWORD });
  assert.deepEqual(await historyOn(owner, `/lists/${home.id}/activity`), [
    'A former member left the list.',
    'viewer was removed from the list by owner.',
    'A former member wrote: “Done early”',
    'A former member completed this.',
    'owner added this.',
    'viewer joined the list.',
    'A former member joined the list.',
  ]);
  const [{ userId, userName }] = await activityOf(owner, `/todos/${todo.id}`);
  assert.deepEqual([userId, userName], [null, null]);
  assert.match((await owner.browser.get(`/todos/${todo.id}`)).text, /<bdi>A former member<\/bdi>/);
});

test('events are kept for a year, and go with a todo that is deleted for good', async (t) => {
  const { owner, home, add, clock, services, query } = await household(t);
  const [kept, gone] = [await add('Kept'), await add('Gone')];
  await comment(owner, gone, 'Gone too');
  await owner.ok('DELETE', `/todos/${gone.id}`);
  await owner.ok('DELETE', '/trash');
  assert.deepEqual(await query('select id from comments'), []);
  const token = await owner.token('write');
  const left = () => typesOf(token, `/lists/${home.id}`);
  clock.now += 364 * DAY;
  await cleanUp(services);
  await token.ok('PUT', `/todos/${kept.id}/complete`);
  assert.deepEqual(await left(), [
    'todo.completed',
    'todo.created',
    'member.joined',
    'member.joined',
  ]);
  clock.now += DAY;
  await cleanUp(services);
  assert.deepEqual(await left(), ['todo.completed']);
});
