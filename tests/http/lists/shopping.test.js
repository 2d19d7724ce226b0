import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { household } from '../../support/household.js';

async function shop(t) {
  const people = await household(t);
  const { owner, editor } = people;
  const { list } = await owner.ok('POST', '/lists', { name: 'Groceries', starter: 'shopping' });
  await owner.share(list, editor, 'editor');
  const path = `/lists/${list.id}`;
  const { sections } = await owner.ok('GET', `${path}/sections`);
  const say = (client, text, fields) =>
    client.post('/todos/quick', { text, listId: list.id, ...fields });
  const put = async (text, client = owner) => (await say(client, text)).payload.todos[0];
  const tick = ({ id }) => owner.ok('PUT', `/todos/${id}/complete`);
  const dairy = sections.find(({ name }) => name === 'Dairy');
  return { ...people, list, path, sections, dairy, say, put, tick };
}

test('a title that the list has had comes back in its section, in any letter case and without accents', async (t) => {
  const { owner, editor, path, sections, dairy, say, put, tick } = await shop(t);
  const first = await put('Crème fraîche #Groceries/Dairy');
  await tick(first);
  const again = await say(editor, 'CREME FRAICHE', { sectionId: sections[0].id });
  assert.equal(again.status, 200);
  assert.equal(
    again.json.message,
    'Put “Crème fraîche” back on the list. It is in the section “Dairy”.',
  );
  const [{ id, title, status, sectionId }] = again.payload.todos;
  assert.deepEqual(
    [id, title, status, sectionId],
    [first.id, 'Crème fraîche', 'incomplete', dairy.id],
  );
  const found = await say(owner, 'crème fraîche');
  assert.match(found.json.message, /^“Crème fraîche” is on the list already\./);
  assert.deepEqual(await owner.titles(path), ['Crème fraîche']);
  await editor.ok('POST', '/undo');
  assert.equal((await owner.todo(id)).status, 'complete');
});

test('a list that does not reuse its todos, the trash, a subtodo and another list all give a new one', async (t) => {
  const { owner, home, path, put } = await shop(t);
  await owner.quick('Milk\nMilk', { listId: home.id });
  assert.deepEqual(await owner.titles(`/lists/${home.id}`), ['Milk', 'Milk']);
  const milk = await put('Milk');
  await owner.ok('POST', `/todos/${milk.id}/subtodos`, { title: 'Oat' });
  assert.equal((await put('Oat')).parentId, null);
  await owner.ok('DELETE', `/todos/${milk.id}`);
  assert.notEqual((await put('Milk')).id, milk.id);
  assert.notEqual((await put('Size 01')).id, (await put('Size 1')).id);
  await owner.ok('PUT', path, { reusesTodos: false });
  await put('Milk');
  assert.equal((await owner.titles(path)).filter((title) => title === 'Milk').length, 2);
});

test('members who add an item at once, or twice in one text, end with one', async (t) => {
  const { owner, editor, path, say } = await shop(t);
  await Promise.all([owner, editor, owner, editor].map((client) => say(client, 'Milk')));
  const { json, payload } = await say(owner, 'Eggs\nmilk\nEGGS');
  assert.equal(payload.todos[0].id, payload.todos[2].id);
  assert.equal(
    json.message,
    'Added “Eggs” to the shared list “Groceries”. “Milk” is on the list already.',
  );
  assert.deepEqual((await owner.titles(path)).sort(), ['Eggs', 'Milk']);
});

test('a line that has waited does not put back what another member has bought since', async (t) => {
  const { owner, editor, clock, say, put, tick } = await shop(t);
  const milk = await put('Oat milk');
  clock.now += 60_000;
  await tick(milk);
  const waited = editor.with({ 'ticklist-change': 'first', 'ticklist-age': '30000' });
  assert.match((await say(waited, 'oat  milk')).json.message, /^Left “Oat milk” ticked\./);
  assert.equal((await owner.todo(milk.id)).status, 'complete');
  assert.equal((await put('oat  milk', editor)).status, 'incomplete');
});

test('what the line says is taken over, last time’s date is not, and a title is never read as a date', async (t) => {
  const { owner, editor, list, put, tick } = await shop(t);
  const milk = await put('Milk today @organic');
  await tick(milk);
  assert.equal((await put('milk')).dueAt, null);
  const said = await put('milk tomorrow p1 @cold +editor');
  assert.deepEqual(
    [said.id, said.dueAt, said.priority, said.labels, said.assigneeId],
    [milk.id, '2031-03-13', 1, ['organic', 'cold'], editor.id],
  );
  const paper = await owner.add('Paper on sunday', { listId: list.id });
  await tick(paper);
  const again = await put('Paper on sunday');
  assert.deepEqual([again.id, again.dueAt], [paper.id, null]);
});

test('earlier items are offered by the start of a word, the most used first, to every client', async (t) => {
  const { owner, list, path, put, tick } = await shop(t);
  for (const title of [
    'Apricots',
    'Äpfel',
    'Green apples',
    'Äpfel',
    'Green apples',
    'Äpfel',
    'Grapes',
  ])
    await tick(await put(title));
  await put('Apple juice');
  const asked = `/todos/quick?text=ap&listId=${list.id}`;
  const expected = ['Äpfel', 'Green apples', 'Apricots', 'Apple juice'];
  assert.deepEqual(
    (await owner.ok('GET', asked)).earlier.map(({ title }) => title),
    expected,
  );
  const { text } = await owner.htmx.get(asked);
  assert.deepEqual(
    [...text.matchAll(/data-adds="([^"]*)"/g)].map(([, title]) => title),
    expected,
  );
  assert.match(
    (await owner.browser.get(path)).text,
    /<datalist id="earlier-todos"[^>]*>\s*<option value="Äpfel"/,
  );
});

test('“Untick all” is one change with Undo, and leaves a repeat’s earlier occurrences done', async (t) => {
  const { owner, editor, viewer, home, add } = await household(t);
  const [socks, bins] = [
    await add('Socks'),
    await add('Bins', { dueAt: '2031-03-12', repeat: 'every week' }),
  ];
  const { subTodo } = await owner.ok('POST', `/todos/${socks.id}/subtodos`, {
    title: 'Wool',
    status: 'complete',
  });
  await owner.ok('POST', '/todos/bulk', { ids: [socks.id, bins.id], operation: 'complete' });
  const path = `/lists/${home.id}`;
  assert.equal(await viewer.status('POST', `${path}/reopen`), 403);
  const { json } = await editor.post(`${path}/reopen`);
  assert.deepEqual([json.message, json.payload.reopened], ['Unticked 2 todos in “Home”.', 2]);
  const done = async () =>
    (await owner.todos(`${path}?status=complete&subTodos=true&sortBy=id`)).map(({ id }) => id);
  assert.deepEqual(await done(), [bins.id]);
  await editor.ok('POST', '/undo');
  assert.deepEqual(await done(), [socks.id, bins.id, subTodo.ownId]);
});

test('the page has the done items together at its foot, and JSON has them all as ever', async (t) => {
  const { owner, path, put, tick } = await shop(t);
  await tick(await put('Butter #Groceries/Dairy'));
  await put('Soap #Groceries/Household');
  const [above, foot] = (await owner.browser.get(path)).text.split('<details id="done-todos">');
  assert.doesNotMatch(above, /row-title[^>]*>Butter/);
  assert.match(wordsOf(foot), /^\s*Done\s*1.*Butter.*Untick all/);
  assert.deepEqual((await owner.titles(path)).sort(), ['Butter', 'Soap']);
});

test('a new list starts plain, or as a shopping list, chores or a board', async (t) => {
  const { owner, editor } = await household(t);
  const started = {};
  for (const starter of ['plain', 'shopping', 'chores', 'board']) {
    const { list } = await owner.ok('POST', '/lists', { name: starter, starter });
    const { sections } = await owner.ok('GET', `/lists/${list.id}/sections`);
    await owner.share(list, editor, 'editor');
    const isBoard = (await editor.browser.get(`/lists/${list.id}`)).text.includes('class="board"');
    const completing = sections.filter(({ completes }) => completes).map(({ name }) => name);
    started[starter] = [list.reusesTodos, sections.length, completing, isBoard];
  }
  assert.deepEqual(started, {
    plain: [false, 0, [], false],
    shopping: [true, 5, [], false],
    chores: [false, 3, [], false],
    board: [false, 3, ['Done'], true],
  });
  assert.equal(await owner.status('POST', '/lists', { name: 'Other', starter: 'other' }), 400);
});
