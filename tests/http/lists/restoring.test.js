import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { DAY, startServer } from '../../support/server.js';

/** Ann's list, shared with Bo, with a section, an own order and one todo in the trash already. */
async function withDeletedList(t) {
  const server = await startServer(t);
  const [ann, bo] = [await server.signUp('Ann'), await server.signUp('Bo')];
  const list = await ann.addList('Trip');
  const path = `/lists/${list.id}`;
  await ann.share(list, bo, 'editor');
  const { section } = await ann.ok('POST', `${path}/sections`, { name: 'Gear' });
  const add = (title, fields) => ann.add(title, { listId: list.id, ...fields });
  const tent = await add('Tent', { sectionId: section.id, assigneeId: bo.id });
  await add('Pegs', { parentId: tent.id });
  const stove = await add('Stove', { sectionId: section.id, status: 'complete' });
  await ann.ok('PUT', `/todos/${stove.id}/position`, { before: tent.id });
  const [map, old] = [await add('Map'), await add('Old idea')];
  await ann.ok('DELETE', `/todos/${old.id}`);
  const contents = async (api) =>
    (await api.todos(`${path}?sortBy=position&subTodos=true`)).map(
      ({ title, sectionId, parentId, assigneeId, status }) => [
        title,
        sectionId,
        parentId,
        assigneeId,
        status,
      ],
    );
  const before = await contents(ann);
  await ann.ok('DELETE', path);
  return { server, ann, bo, list, path, map, before, contents };
}

test('a deleted list comes back from the trash whole, even after a member took one todo out', async (t) => {
  const { ann, bo, path, map, before, contents } = await withDeletedList(t);
  assert.match((await bo.put(`/todos/${map.id}/restore`)).json.message, /Now in “Inbox”/);
  const { json } = await ann.put(`${path}/restore`);
  assert.equal(json.message, 'Restored the list “Trip” with 2 todos.');
  const { name, memberCount, openCount, doneCount, deletedAt } = json.payload.list;
  assert.deepEqual(
    [name, memberCount, openCount, doneCount, deletedAt],
    ['Trip', 2, 1, 1, undefined],
  );
  assert.deepEqual(
    await contents(bo),
    before.filter(([title]) => title !== 'Map'),
  );
  assert.deepEqual(await ann.titles('/trash'), ['Old idea']);
  assert.deepEqual(await bo.titles('/todos?q=pegs'), ['Tent']);
  assert.equal((await ann.put(`${path}/restore`)).json.changeId, undefined);
});

test('the trash shows the list to its members, and only its owner restores it, in every mode', async (t) => {
  const { server, ann, bo, list, path, before, contents } = await withDeletedList(t);
  const [shown] = (await bo.ok('GET', '/trash')).lists;
  assert.deepEqual([shown.id, typeof shown.deletedAt], [list.id, 'string']);
  assert.match(wordsOf((await bo.browser.get('/trash')).text), /Trip.*Only Ann can restore it/);
  assert.match((await ann.browser.get('/trash')).text, /aria-label="Restore the list Trip"/);
  assert.equal(await bo.status('PUT', `${path}/restore`), 403);
  assert.equal(await (await server.signUp('Cy')).status('PUT', `${path}/restore`), 404);
  const { headers } = await ann.browser.post(`${path}/restore`, { method: 'PUT' });
  assert.equal(headers.location, path);
  await ann.ok('DELETE', path);
  assert.match((await ann.htmx.post(`${path}/restore`, { method: 'PUT' })).text, /Stove/);
  assert.deepEqual(await contents(ann), before);
});

test('restoring a list can be undone until the list is used, and takes a free name', async (t) => {
  const { ann, list, path, before, contents } = await withDeletedList(t);
  await ann.ok('PUT', `${path}/restore`);
  await ann.ok('POST', '/undo');
  assert.equal(await ann.status('GET', path), 404);
  await ann.addList('Trip');
  const { json } = await ann.put(`${path}/restore`);
  assert.match(json.message, /with 3 todos\. It is now called “Trip \(2\)”/);
  assert.deepEqual(await contents(ann), before);
  await ann.add('Torch', { listId: list.id });
  assert.match((await ann.post('/undo', { changeId: json.changeId })).json.message, /used since/);
  assert.equal((await ann.todos(path)).length, 4);
});

test('emptying the trash removes a deleted list for good, and so does time', async (t) => {
  const { server, ann, bo, path } = await withDeletedList(t);
  assert.equal(await bo.status('DELETE', '/trash'), 403);
  assert.equal((await ann.delete('/trash')).json.message, 'Deleted 4 todos and 1 list for good.');
  assert.equal(await ann.status('PUT', `${path}/restore`), 404);
  await ann.ok('DELETE', `/lists/${(await ann.addList('Empty')).id}`);
  assert.equal((await ann.ok('GET', '/trash')).lists.length, 1);
  await server.stop();
  const later = await startServer(
    t,
    { TICKLIST_DATABASE: server.database },
    server.clock.now + 31 * DAY,
  );
  await later.stop();
  const again = await startServer(t, { TICKLIST_DATABASE: server.database });
  assert.deepEqual(await again.query('select name from lists where deleted_at is not null'), []);
});
