import assert from 'node:assert/strict';
import { test } from 'node:test';
import { postgresOnly } from '../../support/scratch.js';
import { PASSWORD, startServer } from '../../support/server.js';

/** Holds a user's locks as their import does, until the function that it gives is called. */
async function holdLocks({ services }, userId) {
  const [held, done] = [Promise.withResolvers(), Promise.withResolvers()];
  const write = services.db.write({ userId, isLong: true }, () => (held.resolve(), done.promise));
  await held.promise;
  return () => (done.resolve(), write);
}

test(
  'during a long change, only those who share a list with its maker wait',
  postgresOnly,
  async (t) => {
    const server = await startServer(t);
    const [admin, importer, stranger, friend, leaver] = [
      await server.signUp('Ann'),
      await server.signUp('Importer'),
      await server.signUp('Stranger'),
      await server.signUp('Friend'),
      await server.signUp('Leaver'),
    ];
    // This list is the older, so a member locks it before they come to the busy one.
    const [pair, busy] = [await friend.addList('Pair'), await importer.addList('Busy')];
    const members = [];
    for (let at = 0; at < 9; at += 1) {
      members.push(await server.signUp(`Member ${at}`));
      await importer.share(busy, members[at], 'editor');
    }
    await friend.share(pair, members[0], 'editor');
    const { invite } = await importer.ok('POST', `/lists/${busy.id}/invites`, { role: 'editor' });

    const release = await holdLocks(server, importer.id);
    let added = 0;
    const waiting = members.map((member) =>
      member.add('Waits', { listId: busy.id }).then(() => (added += 1)),
    );
    const newcomer = await server.signUp('Newcomer');
    await newcomer.ok('POST', `/join/${invite.code}`);
    await stranger.add('Not held up');
    await friend.add('Not held up', { listId: pair.id });
    await server.visitor().logIn('Stranger', PASSWORD);
    await leaver.ok('DELETE', '/account', { password: PASSWORD });
    await admin.ok('PUT', `/users/${stranger.id}/admin`);
    assert.equal(added, 0);

    await release();
    await Promise.all(waiting);
    assert.equal((await newcomer.todos()).length, 9);
  },
);

test('of several who use one invitation or one name at once, one succeeds', async (t) => {
  const server = await startServer(t, { TICKLIST_SIGNUP: 'open' });
  const users = [];
  for (const name of ['Ann', 'Bo', 'Cy', 'Di']) users.push(await server.signUp(name));
  const [ann, ...others] = users;
  const list = await ann.addList('Home');
  const { invite } = await ann.ok('POST', `/lists/${list.id}/invites`, { role: 'editor' });
  const sorted = async (statuses) => (await Promise.all(statuses)).toSorted((a, b) => a - b);
  const joins = others.map((user) => user.status('POST', `/join/${invite.code}`));
  assert.deepEqual(await sorted(joins), [200, 404, 404]);
  const signUps = others.map(() =>
    server.visitor().status('POST', '/users', { name: 'Ed', password: PASSWORD }),
  );
  assert.deepEqual(await sorted(signUps), [201, 400, 400]);
});
