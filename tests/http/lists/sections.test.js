import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { drawnOutline, outlineOf, plant } from '../../support/outline.js';
import { startServer } from '../../support/server.js';

const drawn = async (api, path = '/lists/1') => drawnOutline((await api.browser.get(path)).text);
const names = async (api) =>
  (await api.ok('GET', '/lists/1/sections')).sections.map(({ name }) => name);

test('sections are added, renamed, moved and deleted, and each is undone', async (t) => {
  const { api } = await startServer(t);
  const start = ['A', 'Soon: B', '-C', 'Soon: D ✓', 'Later: E'];
  const { Soon, Later } = await plant(api, start);
  const created = await api.post('/lists/1/sections', { name: 'First', before: Soon });
  assert.deepEqual([created.status, await names(api)], [201, ['First', 'Soon', 'Later']]);
  assert.deepEqual(await api.ok('GET', created.headers.location), created.payload);
  await api.ok('PUT', `/lists/1/sections/${Later}`, { name: 'Sooner', move: 'top' });
  assert.deepEqual(await names(api), ['Sooner', 'First', 'Soon']);
  const { section } = await api.ok('DELETE', `/lists/1/sections/${Soon}`);
  assert.deepEqual(section, {
    id: Soon,
    listId: 1,
    name: 'Soon',
    completes: false,
    openCount: 1,
    doneCount: 1,
  });
  assert.deepEqual(await outlineOf(api), ['A', 'B', '-C', 'D ✓', 'Sooner: E']);
  for (let count = 0; count < 3; count += 1) await api.ok('POST', '/undo');
  assert.deepEqual([await outlineOf(api), await names(api)], [start, ['Soon', 'Later']]);

  const { changeId } = (await api.post('/lists/1/sections', { name: 'Used' })).json;
  await api.quick('F #inbox/used');
  assert.equal(await api.status('POST', '/undo', { changeId }), 409);
});

test('a bad section, or one too many, is refused', async (t) => {
  const { api } = await startServer(t);
  const home = await api.addList('Home');
  const { A, Soon } = await plant(api, ['Soon: A']);
  for (const name of [' ', 'SOON', 'x'.repeat(101)])
    assert.equal(await api.status('POST', '/lists/1/sections', { name }), 400);
  assert.equal(await api.status('PUT', `/lists/${home.id}/sections/${Soon}`, { name: 'x' }), 404);
  assert.equal(
    await api.status('POST', '/todos', {
      title: 'x',
      description: 'x',
      listId: home.id,
      sectionId: Soon,
    }),
    400,
  );
  assert.equal(await api.status('PUT', `/todos/${A}`, { sectionId: 99 }), 404);
  const { warnings } = await api.import(
    `Title,Section\n${Array.from({ length: 200 }, (_, at) => `T${at},S${at}`).join('\n')}`,
  );
  assert.match(warnings[0].message, /200 sections.*“S199”/);
  assert.deepEqual(await api.titles('/todos?label=S199'), ['T199']);
  assert.match(
    (await api.post('/lists/1/sections', { name: 'More' })).json.message,
    /at most 200 sections/,
  );
  assert.equal((await drawn(api)).length, 200 + 201);
});

test('quick add takes #List/Section, offers it, and leaves an unknown one in the title', async (t) => {
  const { api } = await startServer(t);
  const list = await api.addList('Home/Garden');
  const { 'In the shed': sectionId } = await plant(api, ['In the shed: A'], list.id);
  await api.quick('B #home/garden/in the shed tomorrow\nC #Home/Garden/Attic');
  await api.quick('D\nE #inbox', { listId: list.id, sectionId });
  assert.deepEqual(
    await outlineOf(api, list.id),
    ['A', 'B', 'D'].map((title) => `In the shed: ${title}`),
  );
  assert.deepEqual(await outlineOf(api), ['C #Home/Garden/Attic', 'E']);
  const preview = async (text) =>
    wordsOf((await api.htmx.get(`/todos/quick?text=${encodeURIComponent(text)}`)).text);
  assert.match(await preview('x #home/garden/i'), /#Home\/Garden\/In the shed/);
  assert.match(await preview('x #home/garden/in the shed'), /in Home\/Garden \/ In the shed/);
});

test('a list’s page opens in the user’s order, and each member’s display and folds are their own', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Shared');
  await ada.share(list, bo, 'viewer');
  const { Z, Later } = await plant(
    ada,
    ['Soon: Done ✓', 'Soon: Z', '-Y ✓', '-X', 'Soon: A', 'Later: B', 'C'],
    list.id,
  );
  const path = `/lists/${list.id}`;
  const usual = ['C', 'Soon:', 'Z', '-Y ✓', '-X', 'A', 'Done ✓', 'Later:', 'B'];
  const json = await bo.titles(path);
  assert.deepEqual(await drawn(bo, path), usual);
  await bo.ok('PUT', `${path}/display`, { sortBy: 'title' });
  const { display } = await bo.ok('PUT', `${path}/display`, { layout: 'board', showDone: false });
  assert.deepEqual(display, { layout: 'board', sortBy: 'title', orderBy: 'asc', showDone: false });
  assert.deepEqual(await drawn(bo, path), ['C', 'Soon:', 'A', 'Z', '-X', 'Later:', 'B']);
  await bo.ok('PUT', `/todos/${Z}/fold`);
  await bo.ok('PUT', `${path}/sections/${Later}/fold`);
  assert.deepEqual(await drawn(bo, path), ['C', 'Soon:', 'A', 'Z', 'Later:']);
  assert.deepEqual([await drawn(ada, path), await bo.titles(path)], [usual, json]);
  assert.deepEqual(await drawn(bo, `${path}?q=done`), ['Done ✓']);
  assert.equal(await bo.status('PUT', `${path}/display`, { layout: 'grid' }), 400);
});

test('a long section loads more by itself, and then has a page of its own', async (t) => {
  const { api } = await startServer(t);
  const rows = (name, count, status) =>
    Array.from({ length: count }, (_, at) => `${name} ${at},${name},${status}\n`).join('');
  await api.import(
    `Title,Section,Done\n${rows('Long', 520, 'no')}${rows('Short', 60, 'no')}${rows('Short', 8, 'yes')}`,
  );
  const counts = (html) =>
    ['Long ', 'Short '].map(
      (name) => drawnOutline(html).filter((row) => row.startsWith(name)).length,
    );
  const link = (html, words) =>
    new RegExp(`href="([^"#]*)[^>]*>${words}<`).exec(html)?.[1].replaceAll('&amp;', '&');
  let { text } = await api.browser.get('/lists/1');
  assert.deepEqual(counts(text), [50, 55]);
  assert.equal((await drawn(api, link(text, 'All 8 done'))).length, 8);
  while (!link(text, 'All 520 open')) ({ text } = await api.browser.get(link(text, 'Load more')));
  assert.deepEqual(counts(text), [500, 55]);
  const seen = [];
  for (let next = link(text, 'All 520 open'); next; next = link(text, 'Load more')) {
    ({ text } = await api.browser.get(next));
    seen.push(...drawnOutline(text));
  }
  assert.deepEqual(
    seen,
    Array.from({ length: 520 }, (_, at) => `Long ${at}`),
  );
});
