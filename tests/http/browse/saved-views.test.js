import assert from 'node:assert/strict';
import { test } from 'node:test';
import { household } from '../../support/household.js';
import { DAY } from '../../support/server.js';

const viewsOf = async (client) => (await client.ok('GET', '/views')).views;
const filterOf = async (client, { id }) => (await client.ok('GET', `/views/${id}`)).filter;
const save = async (client, name, fields) =>
  (await client.ok('POST', '/views', { name, ...fields })).view;

async function countOf(client, { id }) {
  const { text } = await client.browser.get('/done');
  return new RegExp(`id="to-view-${id}"[^]*?class="count">([^<]*)`).exec(text)[1];
}

test('a view has a count in the sidebar, which follows changes and the user’s day', async (t) => {
  const { owner, editor, add, clock } = await household(t);
  const [filtered, released] = [
    await save(owner, 'Now', { filter: 'today | p1' }),
    await save(owner, 'Red', { url: '/todos?label=red' }),
  ];
  const counts = async () => [await countOf(owner, filtered), await countOf(owner, released)];
  assert.deepEqual(await counts(), ['', '']);
  const { id } = await add('Urgent', { priority: 1, labels: ['red'] });
  await add('Tomorrow’s', { dueAt: '2031-03-13' });
  assert.deepEqual(await counts(), ['1', '1']);
  clock.now += DAY;
  assert.deepEqual(await counts(), ['2', '1']);
  await editor.ok('PUT', `/todos/${id}/complete`);
  assert.deepEqual(await counts(), ['1', '']);
  assert.deepEqual(await owner.titles(filtered.url), ['Tomorrow’s']);
});

test('a view is renamed, edited and reordered, and a mistake is refused', async (t) => {
  const { owner, editor } = await household(t);
  const [first, second] = [
    await save(owner, 'First', { url: '/todos?priority=1&sortBy=title' }),
    await save(owner, 'Second', { filter: 'p2' }),
  ];
  const edit = async (fields) => (await owner.ok('PUT', `/views/${first.id}`, fields)).view;
  assert.deepEqual(await edit({ name: 'One', filter: await filterOf(owner, first) }), {
    ...first,
    name: 'One',
  });
  assert.equal((await edit({ filter: 'p3' })).url, '/todos?filter=p3&sortBy=title');
  await owner.ok('PUT', `/views/${second.id}/position`, { move: 'up' });
  await save(owner, 'Third', { url: '/today' });
  assert.deepEqual(
    (await viewsOf(owner)).map(({ name }) => name),
    ['Second', 'One', 'Third'],
  );
  assert.match(
    (await owner.put(`/views/${first.id}`, { filter: '#Nowhere' })).json.errors.filter,
    /no list/,
  );
  assert.match(
    (await owner.post('/views', { name: 'Bad', url: '/todos?filter=(p1' })).json.errors.filter,
    /bracket/,
  );
  for (const method of ['GET', 'PUT'])
    assert.equal(await editor.status(method, `/views/${first.id}`), 404);
});

test('every member’s view survives the renaming of its list, section and label, and their Undo', async (t) => {
  const { owner, editor, home, add } = await household(t);
  const path = `/lists/${home.id}`;
  const { section } = await owner.ok('POST', `${path}/sections`, { name: 'Shed' });
  await editor.ok('POST', `/lists/${(await editor.addList('Own')).id}/sections`, { name: 'Shed' });
  await add('Paint the home', { sectionId: section.id, labels: ['diy'] });
  const view = await save(editor, 'Mine', { filter: '#home & /Shed & %diy & search: home' });
  await save(owner, 'Released', { url: '/todos?label=diy' });
  const found = async () => [
    ...(await editor.titles((await viewsOf(editor))[0].url)),
    ...(await owner.titles((await viewsOf(owner))[0].url)),
  ];
  await owner.ok('PUT', path, { name: 'Hearth & (home)' });
  await owner.ok('PUT', `${path}/sections/${section.id}`, { name: 'Barn or loft' });
  await owner.ok('PUT', '/labels', { label: 'diy', name: 'craft' });
  await editor.addList('Home');
  assert.equal(
    await filterOf(editor, view),
    String.raw`#Hearth \& \(home\) & /Barn \or loft & @craft & search: home`,
  );
  assert.deepEqual(await found(), ['Paint the home', 'Paint the home']);
  await owner.ok('POST', '/undo');
  await owner.ok('POST', '/undo');
  assert.match(await filterOf(editor, view), /\/Shed & %diy/);
  assert.deepEqual(await found(), ['Paint the home', 'Paint the home']);
});

test('a view of a list that is gone says so, and shows nothing else', async (t) => {
  const { owner, editor, home } = await household(t);
  await editor.add('Private');
  const view = await save(editor, 'Elsewhere', { filter: '!#Home' });
  await owner.ok('DELETE', `/lists/${home.id}/members/${editor.id}`);
  assert.equal((await editor.ok('GET', `/views/${view.id}`)).count, null);
  assert.match((await editor.get(view.url)).json.errors.filter, /“#Home”: You have no list/);
  assert.match((await editor.browser.get('/views')).text, /It names something that is gone/);
});
