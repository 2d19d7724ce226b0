import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { seededRandom } from '../../support/random.js';
import { DAY, MINUTE, startServer } from '../../support/server.js';

/** All that a user can see. Versions only go forward, so they are left out. */
async function everything(api) {
  const rows = await api.todos('/todos?sortBy=id');
  const todos = await Promise.all(
    rows.map(async ({ id }) => {
      const { subTodos, ...todo } = await api.todo(id);
      return { ...todo, version: 0, subTodos: subTodos.map((sub) => ({ ...sub, version: 0 })) };
    }),
  );
  const [{ lists }, { labels }] = [await api.ok('GET', '/lists'), await api.ok('GET', '/labels')];
  const open = todos.filter(({ status }) => status === 'incomplete');
  for (const { id, openCount } of lists)
    assert.equal(openCount, open.filter(({ listId }) => listId === id).length);
  for (const { name, openCount } of labels)
    assert.equal(openCount, open.filter((todo) => todo.labels.includes(name)).length);
  return {
    todos,
    lists,
    labels,
    trash: await api.titles('/trash'),
    found: await api.titles('/todos?q=step'),
  };
}

test('any series of changes is taken back exactly, a step at a time', async (t) => {
  const { api, clock } = await startServer(t);
  await api.addList('Home');
  await api.quick('A every day @x\nB #home @y\nC 2031-01-01\nD every week #home');
  const random = seededRandom(6);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const history = [];
  const kinds = new Set();
  for (let round = 0; round < 120; round += 1) {
    clock.now += MINUTE;
    const before = await everything(api);
    const [todo, other] = [pick(before.todos), pick(before.todos)];
    const [path, ids] = [`/todos/${todo?.id}`, [todo?.id, other?.id]];
    const sub = `${path}/subtodos/${todo?.subTodos[0]?.id}`;
    const requests = [
      ['POST', '/todos/quick', { text: `N${round} every day @x\nM${round} 2031-02-02 @y` }],
      ['POST', `${path}/subtodos`, { title: `Step ${round}` }],
      ['POST', `${path}/subtodos`, { title: 'Again' }],
      ['PUT', `${sub}/complete`],
      ['DELETE', sub],
      ['PUT', path, { title: `T${round}`, labels: ['z'], repeat: 'every month' }],
      ['PUT', `${path}/complete`],
      ['DELETE', `${path}/complete`],
      ['DELETE', path],
      ['POST', '/today/overdue'],
      ['PUT', '/labels', { label: 'x', name: 'y' }],
      ...[['complete'], ['reopen'], ['move', pick([1, 2])], ['due', null], ['label', 'x']].map(
        ([operation, value]) => ['POST', '/todos/bulk', { ids, operation, value }],
      ),
    ];
    const at = Math.floor(random() * requests.length);
    const { status, json } = await api.send(...requests[at]);
    assert.ok(status < 500, json.message);
    if (json.changeId) {
      history.push({ before, changeId: json.changeId });
      kinds.add(at);
    } else {
      assert.deepEqual(await everything(api), before);
    }
  }
  assert.ok(kinds.size >= 14, `${kinds.size} kinds of change`);
  for (const { before, changeId } of history.toReversed()) {
    await api.ok('POST', '/undo', { changeId });
    assert.deepEqual(await everything(api), before);
  }
});

test('undo refuses, with the reason, rather than overwrite a later change', async (t) => {
  const { api } = await startServer(t);
  assert.equal(await api.status('POST', '/undo'), 404);
  await api.quick('A\nB every day');
  const { changeId } = (await api.post('/todos/bulk', { ids: [1, 2], operation: 'complete' })).json;
  await api.ok('PUT', '/todos/3', { title: 'The next B' });
  const before = await everything(api);
  const { status, json } = await api.post('/undo', { changeId });
  assert.deepEqual(
    [status, json.message],
    [409, 'This cannot be undone: “The next B” has been changed since.'],
  );
  assert.deepEqual(await everything(api), before);
  await api.ok('POST', '/undo');
  await api.ok('POST', '/undo', { changeId });
  assert.match((await api.post('/undo', { changeId })).json.message, /undone already/);
});

test('the trash gives a todo back whole, and empties itself after 30 days', async (t) => {
  const { api, clock, services } = await startServer(t);
  await api.addList('Home');
  await api.quick('Kept @x\nGone #home');
  await api.ok('POST', '/todos/1/subtodos', { title: 'Step' });
  const before = await api.todo(1);
  await api.ok('DELETE', '/todos/1');
  await api.ok('DELETE', '/lists/2');
  clock.now += 30 * DAY - 1;
  await cleanUp(services);
  assert.deepEqual((await api.ok('PUT', '/todos/1/restore')).todo, { ...before, version: 3 });
  assert.deepEqual(await api.titles('/trash'), ['Gone']);
  clock.now += 1;
  await cleanUp(services);
  assert.deepEqual([await api.titles(), await api.titles('/trash')], [['Kept'], []]);
});

test('Undo passes over changes whose todos are gone for good, and over no other conflict', async (t) => {
  const { api } = await startServer(t);
  await api.quick('Kept');
  await api.ok('PUT', '/todos/1', { title: 'Renamed' });
  await api.quick('Binned');
  const { changeId } = (await api.delete('/todos/2')).json;
  await api.ok('DELETE', '/trash');
  assert.equal(await api.status('POST', '/undo', { changeId }), 409);
  assert.match((await api.post('/undo')).json.message, /Undone: Renamed “Kept” to “Renamed”/);
  assert.deepEqual(await api.titles(), ['Kept']);

  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Shared');
  await ada.share(list, bo, 'editor');
  await ada.quick('Older');
  const { id } = await ada.add('Newer', { listId: list.id });
  await bo.ok('PUT', `/todos/${id}`, { title: 'Changed' });
  assert.equal(await ada.status('POST', '/undo'), 409);
});

test('a list that comes back takes another name if its own has been used since', async (t) => {
  const { api } = await startServer(t);
  await api.addList('Home');
  await api.quick('Old #home');
  await api.ok('DELETE', '/lists/2');
  await api.addList('HOME');
  assert.match((await api.post('/undo')).json.message, /now called “Home \(2\)”/);
  assert.deepEqual(
    (await api.ok('GET', '/lists')).lists.map(({ name, openCount }) => [name, openCount]),
    [
      ['Inbox', 0],
      ['HOME', 0],
      ['Home (2)', 1],
    ],
  );
});
