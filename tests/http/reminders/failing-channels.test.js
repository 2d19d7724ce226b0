import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { pushDevice, startReceiver, startReminding } from '../../support/receivers.js';
import { PASSWORD } from '../../support/server.js';

const channelsOf = async (user) => (await user.ok('GET', '/channels')).channels;

const toldOfChannels = async (user) =>
  (await user.ok('GET', '/notifications')).notifications
    .filter(({ kind }) => kind === 'channel')
    .map(({ title }) => title);

async function addDevice(user, url) {
  const { subscription } = pushDevice(url);
  const { channel } = await user.ok('POST', '/channels', { kind: 'push', subscription });
  return { id: channel.id, subscription };
}

async function secondLogin({ visitor }) {
  const phone = visitor();
  await phone.logIn('Ann', PASSWORD);
  return phone;
}

test('a dead ntfy token is tried once, its user is told, and a new token ends the pause', async (t) => {
  const { ann, receiver, channel, sentAt } = await startReminding(t);
  const other = await startReceiver(t);
  await other.addTo(ann);
  for (const title of ['One', 'Two']) await ann.add(title, { dueAt: '2031-03-12T15:00' });
  await ann.add('Three', { dueAt: '2031-03-12T16:00' });
  await ann.add('Four', { dueAt: '2031-03-14T16:00' });
  receiver.answer = (response) => response.writeHead(401).end();
  assert.equal((await sentAt('2031-03-12T15:00')).length, 1);
  for (const time of ['2031-03-12T15:01', '2031-03-12T16:00', '2031-03-13T16:00'])
    assert.deepEqual(await sentAt(time), []);
  const told = `Reminders no longer go to ${channel.name}`;
  assert.deepEqual(await toldOfChannels(ann), [told]);
  assert.deepEqual(other.titles().slice(2), [told, 'Three']);
  assert.match(other.requests[2].click, /\/channels$/);
  assert.equal((await channelsOf(ann))[0].isPaused, true);
  assert.match(wordsOf((await ann.browser.get('/channels')).text), /Paused.*refused the token/);

  receiver.answer = (response) => response.end();
  const again = await receiver.addTo(ann, { token: 'tk_new' });
  assert.deepEqual([again.id, again.isPaused, again.failure], [channel.id, false, null]);
  assert.deepEqual(await toldOfChannels(ann), []);
  assert.deepEqual(await sentAt('2031-03-14T16:00'), ['Four']);
});

test('a receiver that fails for two days is told of once, until it works again', async (t) => {
  const { ann, receiver, channel, sentAt } = await startReminding(t);
  for (const title of ['One', 'Two']) await ann.add(title, { dueAt: '2031-03-12T15:00' });
  receiver.answer = (response) => response.writeHead(500).end();
  for (let hour = 15; hour < 23; hour++) await sentAt(`2031-03-12T${hour}:00`);
  assert.deepEqual(await toldOfChannels(ann), []);
  await sentAt('2031-03-14T16:00');
  assert.deepEqual(await toldOfChannels(ann), [`A message did not reach ${channel.name}`]);
  assert.deepEqual(await sentAt('2031-03-14T18:00'), []);
  receiver.answer = (response) => response.end();
  await ann.ok('POST', `/channels/${channel.id}/test`);
  assert.deepEqual(await toldOfChannels(ann), []);
});

test('a lost subscription is told of and renewed, and one that was removed stays removed', async (t) => {
  const { ann, sentAt, signUp } = await startReminding(t);
  const service = await startReceiver(t);
  const renew = (fields, user = ann) => user.ok('POST', '/channels/renew', fields);
  const fresh = (id, name) => ({
    id,
    subscription: pushDevice(`${service.url}/${name}`).subscription,
    isFresh: true,
  });
  const first = await addDevice(ann, `${service.url}/first`);
  assert.equal((await renew({ subscription: first.subscription })).channel.id, first.id);
  const none = { channel: null, isLost: false };
  assert.deepEqual(await renew(fresh(first.id, 'ben'), await signUp('Ben')), none);

  const second = fresh(first.id, 'second');
  second.id = (await renew(second)).channel.id;
  await ann.add('One', { dueAt: '2031-03-12T15:00' });
  service.answer = (response) => response.writeHead(410).end();
  await sentAt('2031-03-12T15:00');
  assert.deepEqual(
    service.requests.map(({ url }) => url),
    ['/second'],
  );
  assert.deepEqual(await sentAt('2031-03-12T15:01'), ['Reminders no longer go to A browser']);
  assert.deepEqual(await renew({ ...second, isFresh: false }), { channel: null, isLost: true });
  const { channel } = await renew(fresh(second.id, 'third'));
  assert.deepEqual([(await channelsOf(ann))[1].id, await toldOfChannels(ann)], [channel.id, []]);

  await ann.ok('DELETE', `/channels/${channel.id}`);
  assert.deepEqual(await renew(fresh(channel.id, 'fourth')), none);
});

for (const [what, end, told] of [
  ['logging out everywhere else', ({ ann }) => ann.ok('DELETE', '/sessions'), 1],
  [
    'a new password',
    ({ ann }) =>
      ann.ok('PUT', '/settings', { currentPassword: PASSWORD, password: 'another long one' }),
    1,
  ],
  ['logging out on it', ({ phone }) => phone.ok('POST', '/logout'), 0],
])
  test(`${String(what)} ends the pushes to a phone, and to no other device`, async (t) => {
    const server = await startReminding(t);
    const { ann, sentAt } = server;
    const [service, phone] = [await startReceiver(t), await secondLogin(server)];
    await addDevice(ann, `${service.url}/desk`);
    await addDevice(phone, `${service.url}/phone`);
    await ann.add('Secret', { dueAt: '2031-03-12T15:00' });
    await end({ ann, phone });
    await sentAt('2031-03-12T15:00');
    assert.deepEqual([...new Set(service.requests.map(({ url }) => url))], ['/desk']);
    assert.equal((await toldOfChannels(ann)).length, told);
  });

test('a device whose login is not known gets one when it renews, and is ended if it has not', async (t) => {
  const { ann, query } = await startReminding(t);
  const service = await startReceiver(t);
  const desk = await addDevice(ann, `${service.url}/desk`);
  await addDevice(ann, `${service.url}/phone`);
  await query('update channels set session_hash = null');
  await ann.ok('POST', '/channels/renew', { subscription: desk.subscription });
  await ann.ok('DELETE', '/sessions');
  assert.deepEqual(
    (await channelsOf(ann)).slice(1).map(({ id }) => id),
    [desk.id],
  );
});

test('a push service gets one token for hours, whose contact is on a public name', async (t) => {
  for (const [settings, subject] of [
    [{ TICKLIST_URL: 'https://todo.example.net' }, 'https://todo.example.net'],
    [{ TICKLIST_URL: 'https://localhost:8443' }, 'mailto:ticklist@example.org'],
    [{ TICKLIST_URL: 'https://nas.local' }, 'mailto:ticklist@example.org'],
  ]) {
    const { ann, clock } = await startReminding(t, settings);
    const service = await startReceiver(t);
    const { id } = await addDevice(ann, `${service.url}/phone`);
    for (const hours of [0, 1, 6]) {
      clock.now += hours * 3_600_000;
      await ann.ok('POST', `/channels/${id}/test`);
    }
    const [first, second, third] = service.requests.map(({ headers }) => headers.authorization);
    assert.deepEqual([first === second, second === third], [true, false]);
    const { sub, aud } = JSON.parse(Buffer.from(first.split('.')[1], 'base64url'));
    assert.deepEqual([sub, aud], [subject, service.url]);
  }
});
