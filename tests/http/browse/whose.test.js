import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { seededRandom } from '../../support/random.js';
import { startReminding } from '../../support/receivers.js';
import { startServer } from '../../support/server.js';

const [YESTERDAY, TODAY, TOMORROW] = ['2031-03-11', '2031-03-12', '2031-03-13'];

async function household(t) {
  const server = await startServer(t);
  const [owner, editor] = [await server.signUp('Owner'), await server.signUp('Editor')];
  const list = await owner.addList('Home');
  await owner.share(list, editor, 'editor');
  const add = (title, who, dueAt, more) =>
    owner.add(title, { listId: list.id, assigneeId: who?.id, dueAt, ...more });
  return { ...server, owner, editor, list, add };
}

async function withTodos(t) {
  const home = await household(t);
  const { owner, editor, add } = home;
  for (const [when, dueAt] of Object.entries({ Late: YESTERDAY, Now: TODAY, Soon: TOMORROW }))
    for (const [whose, who] of Object.entries({ mine: owner, theirs: editor, free: undefined }))
      await add(`${when} ${whose}`, who, dueAt);
  return home;
}

const htmlOf = async (user, path) => (await user.browser.get(path)).text;
const rowsIn = (html) => [...html.matchAll(/<a class="?row-title[^>]*>([^<]*)/g)].map(([, t]) => t);
const shown = async (user, path) => rowsIn(await htmlOf(user, path));
const countIn = (html, id) =>
  new RegExp(`id="to-${id}".*?class="count">([^<]*)`, 's').exec(html)[1];

test('the pages of Today and Upcoming show mine, and JSON everyone’s unless it asks', async (t) => {
  const { owner, editor } = await withTodos(t);
  const mine = ['Late mine', 'Late free', 'Now mine', 'Now free'];
  for (const path of ['/', '/today']) assert.deepEqual(await shown(owner, path), mine);
  assert.deepEqual(await shown(editor, '/upcoming'), ['Soon theirs', 'Soon free']);
  assert.equal((await shown(owner, '/today?whose=all')).length, 6);
  assert.equal((await shown(owner, '/todos')).length, 9);
  assert.deepEqual(await shown(owner, `/upcoming?assigneeId=${editor.id}`), ['Soon theirs']);
  assert.equal((await owner.titles('/today')).length, 6);
  assert.deepEqual(await owner.titles('/today?whose=mine&limit=1'), mine);
  assert.deepEqual(await owner.titles(`/today?whose=mine&assigneeId=${editor.id}`), []);
  for (const query of ['whose=theirs', 'assigneeId=you', 'assigneeId=-1'])
    assert.equal(await owner.status('GET', `/today?${query}`), 400, query);
});

test('the choice is the user’s, and the sidebar and the kept pages follow it', async (t) => {
  const { owner, editor } = await withTodos(t);
  const counts = async (user) => {
    const html = await htmlOf(user, '/lists');
    return ['today', 'upcoming', 'assigned'].map((id) => countIn(html, id));
  };
  async function kept(path) {
    const { pages, morePages } = await owner.ok('GET', '/offline');
    return [...pages, ...morePages].find((page) => page.path === path);
  }
  const before = await kept('/today');
  assert.deepEqual(await counts(owner), ['4', '2', '3']);
  await htmlOf(owner, '/today?whose=all');
  assert.equal((await owner.ok('GET', '/settings')).user.whose, 'mine');

  assert.equal((await owner.ok('PUT', '/settings/whose', { whose: 'all' })).user.whose, 'all');
  assert.deepEqual(await counts(owner), ['6', '3', '3']);
  assert.deepEqual(await counts(editor), ['4', '2', '3']);
  assert.notEqual((await kept('/today')).stamp, before.stamp);
  assert.equal((await shown(owner, before.url)).length, 6);
  assert.equal((await shown(owner, (await kept('/assigned')).url)).length, 3);

  await owner.ok('PUT', '/settings', { whose: 'mine' });
  assert.equal((await shown(owner, '/today')).length, 4);
  assert.equal(await owner.status('PUT', '/settings/whose', {}), 400);
});

test('“Move to today” moves mine when it is asked to, and else everyone’s', async (t) => {
  const { owner } = await withTodos(t);
  assert.match(await htmlOf(owner, '/today'), /name="POST \/today\/overdue\?whose=mine"/);
  assert.equal((await owner.ok('POST', '/today/overdue', { whose: 'mine' })).moved, 2);
  const again = await owner.post('/today/overdue?whose=mine');
  assert.equal(again.json.message, 'Nothing of yours is overdue.');
  assert.deepEqual(await owner.titles('/todos?due=overdue'), ['Late theirs']);
  assert.equal((await owner.ok('POST', '/today/overdue')).moved, 1);
});

test('an export, “Select all” and a saved view hold what the page shows', async (t) => {
  const { owner } = await withTodos(t);
  const html = await htmlOf(owner, '/upcoming?select=1');
  const [, exportUrl] = /href="(\/export\?[^"]*format=json[^"]*)"/.exec(html);
  const { todos } = (await owner.get(exportUrl.replaceAll('&amp;', '&'))).json;
  assert.deepEqual(
    todos.map(({ title }) => title),
    ['Soon mine', 'Soon free'],
  );
  const ids = todos.map(({ id }) => id);
  assert.ok(html.includes(`value="${ids.join()}"`));
  assert.deepEqual((await owner.ok('GET', '/upcoming?whose=mine&select=1')).selection.ids, ids);
  for (const url of ['/todos?whose=mine', '/todos?assigneeId=none', '/assigned?priority=1'])
    assert.equal((await owner.ok('POST', '/views', { name: url, url })).view.url, url);
});

test('“Assigned to me” has my open todos and subtodos by date, in lists that I am in', async (t) => {
  const { owner, editor, list, add, signUp } = await household(t);
  await add('Undated', editor);
  await add('Later', editor, '2031-04-01');
  await add('Done', editor, TODAY, { status: 'complete' });
  const [parent, finished] = [await add('Parent', owner), await add('Finished')];
  await add('Step', editor, YESTERDAY, { parentId: parent.id });
  await add('Dropped step', editor, TODAY, { parentId: finished.id });
  await owner.ok('PUT', `/todos/${finished.id}/complete`);
  await owner.ok('DELETE', `/todos/${(await add('Deleted', editor)).id}`);
  assert.deepEqual(await editor.titles('/assigned?limit=2'), ['Step', 'Later', 'Undated']);
  const html = await htmlOf(editor, '/assigned');
  assert.match(wordsOf(html), /Overdue 1.*Step.*Parent.*Later 1.*1 Apr.*No date 1.*Undated/);
  assert.equal(countIn(html, 'assigned'), '3');
  assert.doesNotMatch(html, /class="?assignee|Move to today/);
  assert.deepEqual(await (await signUp('Stranger')).titles('/assigned'), []);
  await owner.ok('DELETE', `/lists/${list.id}/members/${editor.id}`);
  assert.deepEqual(await editor.titles('/assigned'), []);
});

test('in every order and on every page, a filter by person only leaves todos out', async (t) => {
  const { owner, editor, list, add } = await household(t);
  const random = seededRandom(29);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const dues = [null, YESTERDAY, TODAY, TOMORROW, `${TODAY}T09:00`, `${TOMORROW}T18:00`];
  for (let at = 0; at < 60; at += 1) {
    await add(`Todo ${pick([1, 2, 3])}`, pick([owner, editor, undefined]), pick(dues), {
      priority: pick([null, 1, 2]),
      status: pick(['incomplete', 'incomplete', 'complete']),
    });
  }
  const sorts = ['title', 'dueAt', 'dueAt&orderBy=desc&status=incomplete', 'position'];
  for (const path of [
    '/today?',
    '/upcoming?',
    `/lists/${list.id}?`,
    '/todos?due=today&status=incomplete&sortBy=title',
    ...sorts.map((sort) => `/todos?sortBy=${sort}`),
  ]) {
    const all = await owner.todos(path);
    for (const [query, assignees] of Object.entries({
      'whose=mine': [owner.id, null],
      'assigneeId=me': [owner.id],
      'assigneeId=none': [null],
      [`assigneeId=${editor.id}`]: [editor.id],
    })) {
      assert.deepEqual(
        await owner.todos(`${path}&${query}&limit=4`),
        all.filter(({ assigneeId }) => assignees.includes(assigneeId)),
        `${path}&${query}`,
      );
    }
  }
});

test('a line takes its page’s assignee, unless it names another or a list without them', async (t) => {
  const { owner, editor, list } = await household(t);
  for (const [text, fields, who] of [
    ['Milk', { assigneeId: 'me' }, owner],
    ['Milk', { assigneeId: editor.id, listId: list.id }, editor],
    ['Milk +me', { assigneeId: editor.id, listId: list.id }, owner],
    ['Milk #Inbox', { assigneeId: editor.id, listId: list.id }],
    ['Milk', { assigneeId: 'none', listId: list.id }],
  ])
    assert.equal((await owner.quick(text, fields))[0].assigneeId, who?.id ?? null, text);
});

test('“+” offers the members of the list that the line goes to', async (t) => {
  const { owner, list, signUp } = await household(t);
  await owner.share(await owner.addList('Club'), await signUp('Viewer'), 'viewer');
  await owner.addList('Private');
  async function offers(text, fields, user = owner) {
    const query = new URLSearchParams({ text, ...fields }).toString();
    const { text: html } = await user.htmx.get(`/todos/quick?${query}`);
    return [...html.matchAll(/role="option"><bdi>([^<]*)/g)].map(([, offer]) => offer);
  }
  assert.deepEqual(await offers('Milk +', { listId: list.id }), ['+Editor', '+Owner']);
  assert.deepEqual(await offers('Milk #Club +v', { listId: list.id }), ['+Viewer']);
  assert.deepEqual(await offers('Milk +e #Home', { caret: 7 }), ['+Editor', '+Owner']);
  assert.deepEqual(await offers('Milk +'), ['+Editor #Home', '+Owner', '+Viewer #Club']);
  assert.deepEqual(await offers('Milk #Private +'), []);
  assert.deepEqual(await offers('Milk +', {}, await signUp('Stranger')), []);
});

test('the digest has only mine, whatever Today shows', async (t) => {
  const { ann, signUp, sentAt, receiver } = await startReminding(t);
  const [editor, list] = [await signUp('Editor'), await ann.addList('Home')];
  await ann.share(list, editor, 'editor');
  await ann.ok('PUT', '/settings', { digestAt: '08:00', whose: 'all' });
  for (const [title, assigneeId] of Object.entries({ Mine: ann.id, Theirs: editor.id, Free: null }))
    await ann.add(title, { listId: list.id, dueAt: TOMORROW, assigneeId });
  assert.deepEqual(await sentAt(`${TOMORROW}T08:00`), ['You have 2 todos for today']);
  assert.equal(receiver.requests[0].message, '• Mine (today)\n• Free (today)');
});

test('someone who shares no list sees nothing of whose a todo is', async (t) => {
  const { signUp } = await withTodos(t);
  const stranger = await signUp('Stranger');
  await stranger.quick('Milk today +me');
  const html = await htmlOf(stranger, '/today');
  assert.deepEqual(rowsIn(html), ['Milk']);
  assert.doesNotMatch(html, /whose|Assigned to|\/assigned|class="?assignee/);
});
