import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { Dav } from '../../support/dav.js';
import { household } from '../../support/household.js';
import { startReminding } from '../../support/receivers.js';

test('an archived list leaves all that is about now, for every member, and comes back whole', async (t) => {
  const { owner, editor, home, add } = await household(t);
  await add('Tent', { dueAt: '2031-03-12', labels: ['camp'], assigneeId: editor.id });
  await add('Stove', { dueAt: '2031-03-20' });
  const [path, phone] = [`/lists/${home.id}`, await Dav.of(editor, 'editor')];
  const { feed } = await editor.ok('POST', '/feeds');
  const seen = async () => ({
    lists: (await editor.ok('GET', '/lists')).lists.map(({ name }) => name),
    todos: (
      await Promise.all(
        ['/today', '/upcoming', '/assigned', '/todos'].map((page) => editor.titles(page)),
      )
    ).flat(),
    labels: (await editor.ok('GET', '/labels')).labels.length,
    sidebar: wordsOf(
      /<div class="drawer">[^]*<div class="tab-bar">/.exec(
        (await editor.browser.get('/done')).text,
      )[0],
    ).match(/\d|Home/g),
    calendars: (await phone.propfind(phone.home, '1', 'd:displayname')).length,
    events: (await editor.get(new URL(feed.url).pathname)).text.split('BEGIN:VEVENT').length - 1,
  });
  const [before, todos] = [await seen(), await owner.todos(path)];
  assert.deepEqual([before.todos.length, before.calendars, before.events], [5, 3, 2]);

  assert.equal(await editor.status('PUT', `${path}/archive`), 403);
  const { list } = await owner.ok('PUT', `${path}/archive`);
  assert.equal(list.archivedAt, '2031-03-12T09:00:00.000Z');
  assert.deepEqual(await seen(), {
    lists: ['Inbox'],
    todos: [],
    labels: 0,
    sidebar: null,
    calendars: 2,
    events: 0,
  });
  assert.deepEqual(
    (await editor.ok('GET', '/lists?archived=true')).lists.map(({ id }) => id),
    [home.id],
  );
  assert.deepEqual(await owner.todos(path), todos);
  assert.deepEqual(await editor.titles('/search?q=tent'), ['Tent']);
  assert.equal((await editor.wholeTodos()).length, 2);

  await owner.ok('POST', '/undo');
  assert.deepEqual(await seen(), before);
  await owner.ok('PUT', `${path}/archive`);
  assert.equal((await owner.ok('DELETE', `${path}/archive`)).list.archivedAt, null);
  assert.deepEqual([await seen(), await owner.todos(path)], [before, todos]);
});

test('every change to it is refused with the way to bring it back', async (t) => {
  const { owner, editor, home, add } = await household(t);
  const path = `/lists/${home.id}`;
  const [{ id }, trashed, outside] = [
    await add('Tent'),
    await add('Old'),
    await owner.add('Outside'),
  ];
  const { section } = await owner.ok('POST', `${path}/sections`, { name: 'Gear' });
  await owner.ok('DELETE', `/todos/${trashed.id}`);
  await editor.ok('PUT', `/todos/${id}`, { priority: 1 });
  await owner.ok('PUT', `${path}/archive`);
  for (const [method, address, body] of [
    ['PUT', `/todos/${id}/complete`],
    ['PUT', `/todos/${id}`, { title: 'Other' }],
    ['DELETE', `/todos/${id}`],
    ['PUT', `/todos/${trashed.id}/restore`],
    ['POST', `/todos/${id}/comments`, { text: 'Hello' }],
    ['POST', '/todos/quick', { text: 'Pegs #Home' }],
    ['PUT', `/todos/${outside.id}`, { listId: home.id }],
    ['PUT', `/todos/${outside.id}`, { listId: home.id, sectionId: section.id }],
    ['POST', '/todos', { title: 'Pegs', description: 'Ten', sectionId: section.id }],
    ['POST', `${path}/sections`, { name: 'Food' }],
    ['POST', `${path}/reopen`],
    ['PUT', path, { name: 'Other' }],
    ['DELETE', path],
  ]) {
    const { status, json } = await owner.send(method, address, body);
    assert.deepEqual(
      [status, json.message],
      [409, 'The list “Home” is archived. To change it, choose “Bring back” on its page.'],
      JSON.stringify([method, address]),
    );
  }
  assert.match((await editor.post('/undo')).json.message, /Its owner can choose “Bring back”/);
  assert.doesNotMatch((await editor.browser.get(path)).text, /quick-add-form|\/complete/);
  assert.match((await owner.post('/lists', { name: 'Home' })).json.errors.name, /archived list/);
  await owner.ok('DELETE', '/trash');
  await editor.ok('POST', `${path}/duplicate`);
  await editor.ok('DELETE', `${path}/members/${editor.id}`);
  await owner.ok('DELETE', `${path}/archive`);
  await owner.ok('PUT', `/todos/${trashed.id}/restore`);
  assert.equal(await owner.status('PUT', `/lists/${outside.listId}/archive`), 400);
});

test('nothing rings while it is archived, nor afterwards for what passed meanwhile', async (t) => {
  const { ann, sentAt, clock } = await startReminding(t);
  const list = await ann.addList('Trip');
  for (const hour of [12, 14, 16]) {
    const { id } = await ann.add(`At ${hour}`, { listId: list.id, dueAt: `2031-03-12T${hour}:00` });
    await ann.ok('POST', `/todos/${id}/reminders`, { minutesBefore: 10 });
  }
  await ann.ok('PUT', `/lists/${list.id}/archive`);
  assert.deepEqual(await sentAt('2031-03-12T12:00'), []);
  clock.now = Date.parse('2031-03-12T14:00:30+01:00');
  await ann.ok('DELETE', `/lists/${list.id}/archive`);
  assert.deepEqual(await sentAt('2031-03-12T14:01'), []);
  assert.deepEqual(await sentAt('2031-03-12T15:50'), ['At 16']);
  assert.deepEqual(await sentAt('2031-03-12T16:00'), ['At 16']);
});
