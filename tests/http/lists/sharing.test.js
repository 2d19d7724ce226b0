import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { DAY, PASSWORD, startServer } from '../../support/server.js';

async function household(t) {
  const server = await startServer(t);
  const [admin, ada, bo] = [
    await server.signUp('Admin'),
    await server.signUp('Ada'),
    await server.signUp('Bo', 'Pacific/Auckland'),
  ];
  const list = await ada.addList('Shopping');
  const path = `/lists/${list.id}`;
  const invite = async (role, by = ada, to = path) =>
    (await by.ok('POST', `${to}/invites`, { role })).invite;
  const roles = async (client = ada) =>
    (await client.ok('GET', `${path}/members`)).members.map(({ name, role }) => `${name} ${role}`);
  return { ...server, admin, ada, bo, list, path, invite, roles };
}

test('a link invites one person, who accepts it, for seven days', async (t) => {
  const { ada, bo, admin, path, invite, roles, clock, url } = await household(t);
  const { code, url: link } = await invite('viewer');
  assert.equal(link, `${url}/join/${code}`);
  assert.equal((await bo.ok('GET', `/join/${code}`)).list.name, 'Shopping');
  assert.deepEqual(await roles(), ['Ada owner']);
  await ada.ok('POST', `/join/${code}`);
  const answers = await Promise.all(
    [bo, admin].map((client) => client.status('POST', `/join/${code}`)),
  );
  assert.deepEqual(
    answers.toSorted((a, b) => a - b),
    [200, 404],
  );
  const [winner, loser] = answers[0] === 200 ? [bo, admin] : [admin, bo];
  assert.equal((await winner.ok('POST', `/join/${code}`)).list.role, 'viewer');
  await ada.ok('DELETE', `${path}/members/${winner.id}`);
  assert.equal(await winner.status('POST', `/join/${code}`), 404);

  const [revoked, old] = [await invite('editor'), await invite('editor')];
  await ada.ok('DELETE', `${path}/invites/${revoked.id}`);
  assert.equal(await loser.status('POST', `/join/${revoked.code}`), 404);
  clock.now += 7 * DAY;
  assert.equal(await loser.status('POST', `/join/${old.code}`), 404);
  const [inbox] = (await ada.ok('GET', '/lists')).lists;
  assert.equal(await ada.status('POST', `/lists/${inbox.id}/invites`, { role: 'editor' }), 400);
  assert.equal(await ada.status('POST', `${path}/invites`, { role: 'owner' }), 400);
});

test('only the admin’s link also lets a newcomer sign up', async (t) => {
  const { admin, invite, visitor } = await household(t);
  const signUp = (client, { code }) =>
    client.status('POST', '/users', { name: 'Cy', password: PASSWORD, invite: code });
  assert.equal(await signUp(visitor(), await invite('editor')), 403);
  const cy = visitor();
  assert.equal(
    await signUp(cy, await invite('viewer', admin, `/lists/${(await admin.addList('Garden')).id}`)),
    201,
  );
  assert.deepEqual(
    (await cy.ok('GET', '/lists')).lists.map(({ name, role }) => [name, role]),
    [
      ['Inbox', 'owner'],
      ['Garden', 'viewer'],
    ],
  );
});

test('members see shared todos in their own zone, with who did what', async (t) => {
  const { ada, bo, admin, list } = await household(t);
  await ada.share(list, bo, 'editor');
  const { id } = await ada.add('Milk', {
    listId: list.id,
    dueAt: '2031-03-12T18:00',
    assigneeId: bo.id,
  });
  await ada.add('Unassigned', { listId: list.id });
  assert.deepEqual(
    (await bo.todos('/upcoming')).map(({ dueAt }) => dueAt),
    ['2031-03-13T06:00:00+13:00'],
  );
  assert.deepEqual(await bo.titles('/todos?q=milk'), ['Milk']);
  assert.deepEqual(await ada.titles(`/todos?assigneeId=${bo.id}`), ['Milk']);
  assert.match((await bo.get('/export?format=csv')).text, /Milk/);
  assert.equal(await ada.status('PUT', `/todos/${id}`, { assigneeId: admin.id }), 400);
  await bo.ok('PUT', `/todos/${id}/complete`);
  assert.match(
    wordsOf((await ada.browser.get(`/todos/${id}`)).text),
    /Created today by Ada Completed today by Bo/,
  );
});

test('a new role or a removal holds at once, also for undo and moving', async (t) => {
  const { ada, bo, list, path, roles } = await household(t);
  await ada.share(list, bo, 'editor');
  const mine = await bo.add('Mine');
  const milk = await bo.add('Milk', { listId: list.id, assigneeId: bo.id, labels: ['dairy'] });
  await bo.ok('DELETE', `/todos/${(await bo.add('Binned', { listId: list.id })).id}`);
  const attempts = async () => [
    await bo.status('POST', '/undo'),
    await bo.status('PUT', `/todos/${milk.id}`, { listId: mine.listId }),
    await bo.status('PUT', `/todos/${mine.id}`, { listId: list.id }),
    await bo.status('POST', '/todos/bulk', { ids: [mine.id, milk.id], operation: 'complete' }),
  ];
  assert.equal(
    (await ada.ok('PUT', `${path}/members/${bo.id}`, { role: 'viewer' })).member.role,
    'viewer',
  );
  assert.deepEqual(await attempts(), [403, 403, 403, 403]);
  assert.equal(await ada.status('DELETE', `${path}/members/${ada.id}`), 400);
  await bo.ok('DELETE', `${path}/members/${bo.id}`);
  assert.deepEqual(await attempts(), [404, 404, 404, 404]);
  for (const page of ['/todos', '/todos?q=mil', '/trash', '/labels', '/lists', '/export']) {
    assert.doesNotMatch((await bo.browser.get(page)).text, /Milk|Binned|dairy|Shopping/, page);
  }
  assert.equal((await ada.todo(milk.id)).assigneeId, null);
  assert.deepEqual(await roles(), ['Ada owner']);
});

test('a list is handed over, and passes on when its owner’s account goes', async (t) => {
  const { ada, bo, admin, list, path, roles } = await household(t);
  await ada.share(list, admin, 'viewer');
  await ada.share(list, bo, 'editor');
  await bo.add('Milk', { listId: list.id });
  await ada.ok('PUT', `${path}/members/${bo.id}`, { role: 'owner' });
  assert.deepEqual(await roles(), ['Ada editor', 'Admin viewer', 'Bo owner']);
  await bo.ok('DELETE', '/account', { password: PASSWORD });
  assert.deepEqual([await roles(), await ada.titles()], [['Ada owner', 'Admin viewer'], ['Milk']]);
});
