import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PASSWORD, startServer } from '../../support/server.js';

test('an invite ends with its maker’s right to invite, and does not come back with it', async (t) => {
  const { signUp, visitor, query } = await startServer(t);
  const [ada, bo, cy] = [await signUp('Ada'), await signUp('Bo'), await signUp('Cy')];
  const list = await ada.addList('Shared');
  await ada.share(list, bo, 'editor');
  const invite = async (path) => (await ada.ok('POST', path, { role: 'editor' })).invite.code;
  const handOver = (from, to) =>
    from.ok('PUT', `/lists/${list.id}/members/${to.id}`, { role: 'owner' });
  const old = await invite(`/lists/${list.id}/invites`);
  await handOver(ada, bo);
  await handOver(bo, ada);
  assert.equal(await cy.status('POST', `/join/${old}`), 404);

  const [toSite, toList] = [await invite('/invites'), await invite(`/lists/${list.id}/invites`)];
  await ada.ok('PUT', `/users/${bo.id}/admin`);
  await bo.ok('PUT', `/users/${ada.id}/admin`);
  for (const code of [toSite, toList])
    assert.equal(
      await visitor().status('POST', '/users', { name: 'Di', password: PASSWORD, invite: code }),
      403,
    );
  assert.equal(await cy.status('GET', `/join/${toList}`), 200);

  // As an earlier version left it: the list was handed on, and the invite is still there.
  await query(`update memberships set role = 'editor' where list_id = ${list.id}`);
  assert.equal(await cy.status('POST', `/join/${toList}`), 404);
});

test('undoing an import leaves a list that is now someone else’s', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const { changeId } = (
    await ada.upload('{"lists": [{"id": 1, "name": "Empty"}], "todos": [{"title": "Mine"}]}')
  ).json;
  const list = (await ada.ok('GET', '/lists')).lists.find(({ name }) => name === 'Empty');
  await ada.share(list, bo, 'editor');
  await ada.ok('PUT', `/lists/${list.id}/members/${bo.id}`, { role: 'owner' });
  await ada.ok('DELETE', `/lists/${list.id}/members/${ada.id}`);
  await ada.ok('POST', '/undo', { changeId });
  assert.deepEqual(await ada.titles(), []);
  assert.equal((await bo.ok('GET', `/lists/${list.id}`)).list.role, 'owner');
});

test('guesses at an invite are limited, whether they look or join', async (t) => {
  const { signUp, visitor } = await startServer(t);
  const ada = await signUp('Ada');
  const { invite } = await ada.ok('POST', `/lists/${(await ada.addList('Shared')).id}/invites`, {
    role: 'viewer',
  });
  for (let count = 0; count < 10; count += 1) {
    assert.equal(await visitor().status('GET', `/join/${invite.code}`), 200);
    assert.equal(
      await (count % 2 ? ada : visitor()).status(count % 2 ? 'POST' : 'GET', `/join/guess${count}`),
      404,
    );
  }
  assert.equal(await visitor().status('GET', `/join/${invite.code}`), 429);
  assert.equal(await visitor().status('HEAD', '/join/guess'), 429);
});
