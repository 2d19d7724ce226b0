import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hiddenField } from '../../support/client.js';
import { drawnOutline, outlineOf, plant } from '../../support/outline.js';
import { seededRandom } from '../../support/random.js';
import { startServer } from '../../support/server.js';

test('a todo goes where it is told, with no new version, and each move is undone', async (t) => {
  const { api } = await startServer(t);
  const start = ['A', 'Done ✓', 'B', '-C', '-D', 'Soon: E'];
  const ids = await plant(api, start);
  for (const [title, place, expected] of [
    ['B', { move: 'up' }, 'B,-C,-D,A,Done ✓,Soon: E'],
    ['A', { move: 'down' }, 'Done ✓,B,-C,-D,A,Soon: E'],
    ['D', { move: 'top' }, 'A,Done ✓,B,-D,-C,Soon: E'],
    ['C', { move: 'bottom' }, 'A,Done ✓,B,-D,-C,Soon: E'],
    ['B', { move: 'in' }, 'A,-B,--C,--D,Done ✓,Soon: E'],
    ['C', { move: 'out' }, 'A,Done ✓,B,-D,C,Soon: E'],
    ['B', { before: ids.E }, 'A,Done ✓,Soon: B,-C,-D,Soon: E'],
    ['E', { after: ids.C }, 'A,Done ✓,B,-C,-E,-D'],
    ['C', { sectionId: ids.Soon }, 'A,Done ✓,B,-D,Soon: E,Soon: C'],
    ['A', { parentId: ids.E }, 'Done ✓,B,-C,-D,Soon: E,-A'],
  ]) {
    const { json } = await api.put(`/todos/${ids[title]}/position`, place);
    assert.equal((await outlineOf(api, 1, 2)).join(), expected, json.message);
    assert.deepEqual([json.payload.todo.version, json.payload.todo.editedAt], [1, null]);
    await api.ok('POST', '/undo');
    assert.deepEqual(await outlineOf(api), start);
  }
  for (const place of [{ move: 'up' }, { move: 'top' }, { before: ids.Done }])
    assert.equal((await api.put(`/todos/${ids.A}/position`, place)).json.changeId, undefined);
  for (const place of [
    {},
    { move: 'in' },
    { move: 'out' },
    { move: 'left' },
    { before: ids.A },
    { before: ids.B, move: 'up' },
  ])
    assert.equal(
      await api.status('PUT', `/todos/${ids.A}/position`, place),
      400,
      JSON.stringify(place),
    );
  assert.equal(await api.status('PUT', `/todos/${ids.A}/position`, { after: 999 }), 404);
});

test('a move writes one row, and more into one gap than a key has room for keep their order', async (t) => {
  const { api, query } = await startServer(t);
  const [first, ...rest] = (await api.quick('First\nA\nB\nC\nLast')).map(({ id }) => id);
  const rows = async () =>
    (await query('select * from todos order by id')).map((row) => JSON.stringify(row));
  const before = await rows();
  await api.ok('PUT', `/todos/${rest[2]}/position`, { after: first });
  assert.equal((await rows()).filter((row) => !before.includes(row)).length, 1);

  let order = [rest[2], rest[0], rest[1]];
  for (let count = 0; count < 1300; count += 1) {
    order = [order[2], order[0], order[1]];
    await api.ok('PUT', `/todos/${order[0]}/position`, { after: first });
  }
  assert.deepEqual(
    (await api.todos('/todos?sortBy=position')).map(({ id }) => id),
    [first, ...order, rest[3]],
  );
  const [{ longest }] = await query('select max(length(position)) as longest from todos');
  assert.ok(longest < 100, `A key of ${Number(longest)} characters`);
});

test('there is room between two that have come to share a place', async (t) => {
  const { api } = await startServer(t);
  const { B } = await plant(api, ['A', 'B']);
  await api.ok('DELETE', `/todos/${B}`);
  const { D } = await plant(api, ['C', 'D']);
  await api.ok('PUT', `/todos/${B}/restore`);
  await api.ok('PUT', `/todos/${D}/position`, { after: B });
  assert.deepEqual(await outlineOf(api), ['A', 'B', 'D', 'C']);
  await api.ok('POST', '/undo');
  assert.deepEqual(await outlineOf(api), ['A', 'B', 'C', 'D']);
});

test('two members who move at once lose nothing, in an order that no collation upsets', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Shared');
  await ada.share(list, bo, 'editor');
  // Enough for keys with digits, capitals and small letters.
  const ids = (
    await ada.quick(Array.from({ length: 70 }, (_, at) => `No ${at}.`).join('\n'), {
      listId: list.id,
    })
  ).map(({ id }) => id);
  const listed = async (who) =>
    (await who.todos(`/lists/${list.id}?sortBy=position&limit=9`)).map(({ id }) => id);
  assert.deepEqual(await listed(bo), ids);
  const random = seededRandom(16);
  for (let round = 0; round < 20; round += 1) {
    const [one, other] = [0, 1].map(() => ids.splice(Math.floor(random() * ids.length), 1)[0]);
    const at = Math.floor(random() * ids.length);
    await Promise.all([
      ada.ok('PUT', `/todos/${one}/position`, { before: ids[at] }),
      bo.ok('PUT', `/todos/${other}/position`, { before: ids[at] }),
    ]);
    const now = await listed(ada);
    assert.deepEqual(new Set(now.slice(at, at + 2)), new Set([one, other]));
    ids.splice(at, 0, ...now.slice(at, at + 2));
    assert.deepEqual(now, ids);
  }
});

test('the user’s order pages through lists, sections and subtodos, under any filter', async (t) => {
  const { api } = await startServer(t);
  const home = await api.addList('Home');
  const { D } = await plant(api, ['Later: D', '-E ✓', 'Soon: F ✓', 'Later: G', 'C'], home.id);
  const { Z } = await plant(api, ['A', '-B', '--Z']);
  await api.ok('PUT', `/todos/${D}`, { priority: 1 });
  await api.ok('PUT', `/todos/${Z}`, { priority: 1, dueAt: '2031-03-12' });
  for (const [query, expected] of [
    ['', 'ACDGF'],
    ['orderBy=desc', 'FGDCA'],
    ['subTodos=true', 'ABZCDEGF'],
    ['subTodos=true&status=complete', 'EF'],
    ['subTodos=true&priority=1', 'ZD'],
    ['due=today', 'Z'],
    ['sectionId=1', 'DG'],
  ]) {
    for (const limit of [1, 2, 50])
      assert.equal(
        (await api.titles(`/todos?sortBy=position&${query}&limit=${limit}`)).join(''),
        expected,
        `${query} ${limit}`,
      );
  }
  await api.ok('PUT', `/lists/${home.id}/position`, { move: 'top' });
  assert.equal((await api.titles('/todos?sortBy=position')).join(''), 'CDGFA');
  assert.equal(await api.status('GET', '/todos?sortBy=position&cursor=WzAsMV0'), 400);
});

test('each member has their own order of lists, and a move is undone', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const [work, home] = [await ada.addList('Work'), await ada.addList('Home')];
  for (const list of [work, home]) await ada.share(list, bo, 'viewer');
  const names = async (who) => (await who.ok('GET', '/lists')).lists.map(({ name }) => name).join();
  await bo.ok('PUT', `/lists/${work.id}/position`, { move: 'top' });
  await ada.ok('PUT', `/lists/${home.id}/position`, { after: work.id });
  await ada.addList('Allotment');
  assert.deepEqual(
    [await names(ada), await names(bo)],
    ['Inbox,Work,Home,Allotment', 'Work,Inbox,Home'],
  );
  assert.equal((await bo.quick('Still the Inbox'))[0].listId, 2);
  assert.equal(await bo.status('PUT', `/lists/${work.id}/position`, { after: 1 }), 404);
  await ada.ok('POST', '/undo');
  assert.equal(await names(ada), 'Inbox,Home,Work,Allotment');
});

test('without a script, a row’s menu is a page whose buttons lead back to the row', async (t) => {
  const { api, url } = await startServer(t);
  const { B } = await plant(api, ['A', 'B']);
  const { text, headers } = await api
    .with({ referer: `${url}/lists/1?limit=9` })
    .get(`/todos/${B}/actions`);
  assert.match(headers['content-type'], /html/);
  assert.match(text, />Indent</);
  assert.doesNotMatch(text, />Outdent</);
  const [, name] = /name="([^"]*)">Move up/.exec(text);
  const pressed = await api.browser.post('/press', {
    [name]: '',
    returnTo: hiddenField(text, 'returnTo'),
  });
  assert.equal(pressed.headers.location, `/lists/1?limit=9#todo-${B}`);
  assert.deepEqual(drawnOutline((await api.browser.get('/lists/1')).text), ['B', 'A']);
});
