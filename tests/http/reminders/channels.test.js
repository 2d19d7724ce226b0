import assert from 'node:assert/strict';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { mayReach } from '../../../server/features/reminders/channels/allowed-addresses.ts';
import { checkedLookup } from '../../../server/features/reminders/channels/http-post.ts';
import { Client, until, wordsOf } from '../../support/client.js';
import {
  pushDevice,
  roundAt,
  startMailServer,
  startReceiver,
  startReminding,
} from '../../support/receivers.js';
import { startServer } from '../../support/server.js';

const AT_THREE = { dueAt: '2031-03-12T15:00' };
const AWKWARD = 'Käse "<b>" 整理 \\ Bcc: x@example.org';

test('ntfy gets JSON at its root, with buttons that each do one thing', async (t) => {
  const { ann, receiver, sentAt, logs } = await startReminding(t);
  await receiver.addTo(ann, { token: 'tk_secret' });
  const { id } = await ann.add(AWKWARD, AT_THREE);
  const stream = await ann.listen(t);
  assert.deepEqual(await sentAt('2031-03-12T15:00'), [AWKWARD]);
  await until(() => stream.text.includes('event: notified'));
  const [{ url, topic, headers, actions }] = receiver.requests;
  assert.deepEqual([url, topic, headers.authorization], ['/', 'my-topic', 'Bearer tk_secret']);
  const [done, snooze] = actions.map(
    (action) => new Client(action.url, { 'sec-fetch-site': 'cross-site' }),
  );
  assert.deepEqual(
    [await done.status('GET', ''), await done.browser.status('GET', '')],
    [200, 200],
  );
  assert.equal(await new Client(snooze.url.replace('snooze', 'done')).status('POST', ''), 404);
  for (const link of [snooze, snooze]) await link.ok('POST', '');
  assert.deepEqual(await sentAt('2031-03-12T15:59'), []);
  assert.deepEqual(await sentAt('2031-03-12T16:00'), [AWKWARD]);
  await done.ok('POST', '');
  assert.equal((await ann.todo(id)).status, 'complete');
  const refused = await ann.browser.post('/channels', {
    kind: 'ntfy',
    url: 'nonsense',
    token: 'tk_secret',
  });
  assert.equal(refused.status, 400);
  for (const text of [
    logs.join(),
    refused.text,
    (await ann.get('/channels')).text,
    (await ann.browser.get('/channels')).text,
  ])
    assert.doesNotMatch(text, /tk_secret|\/my-topic(?!\.)|done-\d/);
  assert.doesNotMatch((await ann.browser.get('/notifications')).text, /<b>/);
});

test('a test says how it went, and follows no redirect', async (t) => {
  const { ann, receiver, channel } = await startReminding(t);
  const [other, path] = [await startReceiver(t), `/channels/${channel.id}/test`];
  await ann.ok('POST', path);
  assert.deepEqual(receiver.titles(), ['A test from Ticklist']);
  receiver.answer = (response) => response.writeHead(307, { location: other.url }).end();
  assert.match((await ann.post(path)).json.message, /redirects/);
  assert.deepEqual(other.requests, []);
  receiver.stop();
  assert.match(wordsOf((await ann.htmx.post(path, {})).text), /refused the connection/);
  assert.match(
    wordsOf((await ann.browser.get('/channels')).text),
    /Failed today at 10:00\. The receiver refused the connection/,
  );
  await ann.ok('DELETE', `/channels/${channel.id}`);
  assert.deepEqual((await ann.ok('GET', '/channels')).channels, []);
});

test('a push is encrypted for its device, signed with keys that last, and dropped when it is gone', async (t) => {
  const { ann, stop, startAgain, url } = await startReminding(t);
  const service = await startReceiver(t);
  const { subscription, read } = pushDevice(`${service.url}/device`);
  for (const bad of [undefined, 'x', { ...subscription, keys: { p256dh: 'AAAA', auth: 'AAAA' } }])
    assert.equal(await ann.status('POST', '/channels', { kind: 'push', subscription: bad }), 400);
  for (const given of [subscription, JSON.stringify(subscription)])
    await ann.ok('POST', '/channels', { kind: 'push', subscription: given });
  const { publicKey } = await ann.ok('GET', '/channels');
  const { id } = await ann.add('😀'.repeat(500), AT_THREE);
  await ann.add('Later', { dueAt: '2031-03-12T16:00' });
  await stop();
  const server = await startAgain();
  await roundAt(server, '2031-03-12T15:00');
  assert.equal(service.requests.length, 1);
  const [request] = service.requests;
  assert.ok(
    request.headers.authorization.endsWith(`k=${publicKey}`) &&
      request.headers.ttl === '86400' &&
      request.body.length <= 4096,
  );
  const { title, url: opens, actions } = read(request);
  assert.deepEqual(
    [title, opens, actions.map(({ label }) => label)],
    [`${'😀'.repeat(225)}…`, `${url}/todos/${id}`, ['Done', 'Snooze']],
  );
  service.answer = (response) => response.writeHead(410).end();
  await roundAt(server, '2031-03-12T16:00');
  assert.deepEqual(
    (await ann.ok('GET', '/channels')).channels.map(({ kind }) => kind),
    ['ntfy'],
  );
});

test('mail goes only to an address that is confirmed, and a link changes nothing by being fetched', async (t) => {
  const box = await startMailServer(t);
  const { ann, sentAt } = await startReminding(t, box.settings);
  const linksOf = ({ text }) => text.match(/http\S+/g).map((link) => new Client(link));
  const { channel } = await ann.ok('POST', '/channels', {
    kind: 'email',
    address: 'ann@example.org',
  });
  const [confirm] = linksOf(box.mails[0]);
  await confirm.browser.get('');
  await ann.add('Too early', { dueAt: '2031-03-12T14:00' });
  await sentAt('2031-03-12T14:00');
  assert.deepEqual(
    [await ann.status('POST', `/channels/${channel.id}/test`), box.mails.length],
    [409, 1],
  );
  await confirm.browser.post('', {});
  assert.match((await confirm.browser.get('')).text, /Confirmed/);

  const { id } = await ann.add(AWKWARD, AT_THREE);
  box.refusal = ['DATA', '451 Later'];
  await sentAt('2031-03-12T15:00');
  box.refusal = undefined;
  await sentAt('2031-03-12T15:01');
  assert.deepEqual([box.mails[1].subject, box.mails[1].recipients], [AWKWARD, ['ann@example.org']]);
  for (const link of linksOf(box.mails[1])) await link.browser.get('');
  assert.equal((await ann.todo(id)).status, 'incomplete');
  await linksOf(box.mails[1])[1].browser.post('', {});
  assert.equal((await ann.todo(id)).status, 'complete');

  await ann.add('Refused', { dueAt: '2031-03-12T16:00' });
  box.refusal = ['RCPT', '550 No such user'];
  await sentAt('2031-03-12T16:00');
  box.refusal = undefined;
  await sentAt('2031-03-12T17:00');
  assert.equal(box.mails.length, 2);
  assert.match(
    (await ann.ok('GET', '/channels')).channels[1].failure,
    /refused that address \(550\)/,
  );
});

test('few mails go to strangers, and none without a mail server', async (t) => {
  const box = await startMailServer(t);
  const { api } = await startServer(t, box.settings);
  const add = (address, user = api) => user.status('POST', '/channels', { kind: 'email', address });
  for (const address of [
    'a@example.org, b@example.org',
    'a@example.org\r\nBcc: b@example.org',
    'Hello <a@example.org>',
    'nobody',
  ])
    assert.equal(await add(address), 400);
  const statuses = [];
  for (const name of 'aaaabc') statuses.push(await add(`${name}@example.org`));
  assert.deepEqual([statuses, box.mails.length], [[201, 201, 201, 429, 201, 429], 4]);
  assert.deepEqual(
    (await api.ok('GET', '/channels')).channels.map(({ name }) => name),
    ['a@example.org', 'b@example.org'],
  );
  assert.equal(await add('a@example.org', (await startServer(t)).api), 400);
});

test('only public addresses may be reached, and private ones if the host allows it', () => {
  const reach = (address) => [mayReach(address, false), mayReach(address, true)];
  for (const address of ['93.184.216.34', '2606:2800:220:1::1', '::ffff:93.184.216.34'])
    assert.deepEqual(reach(address), [true, true], address);
  for (const address of [
    '127.0.0.1',
    '127.9.9.9',
    '::1',
    '::ffff:127.0.0.1',
    '::ffff:a00:1',
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '100.64.0.1',
    'fd00::1',
  ])
    assert.deepEqual(reach(address), [false, true], address);
  for (const address of [
    '0.0.0.0',
    '::',
    '169.254.1.1',
    'fe80::1',
    '224.0.0.1',
    '255.255.255.255',
    '64:ff9b::7f00:1',
    '2002:7f00:1::',
    '::7f00:1',
    'name',
  ])
    assert.deepEqual(reach(address), [false, false], address);
});

test('a channel cannot reach loopback unless the host allows it, when it is added or when it is used', async (t) => {
  const { ann, receiver, channel, stop, database } = await startReminding(t);
  await stop();
  const strict = new Client(
    (await startServer(t, { TICKLIST_DATABASE: database })).url,
    {},
    ann.jar,
  );
  assert.match((await strict.post(`/channels/${channel.id}/test`)).json.message, /private network/);
  for (const host of ['127.0.0.1', 'localhost', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]']) {
    const url = `${receiver.url.replace('127.0.0.1', host)}/topic`;
    assert.equal(await strict.status('POST', '/channels', { kind: 'ntfy', url }), 400, host);
    assert.equal(
      await strict.status('POST', '/channels', {
        kind: 'push',
        subscription: pushDevice(url).subscription,
      }),
      400,
      host,
    );
  }
  assert.deepEqual(receiver.requests, []);
  await assert.rejects(
    promisify(checkedLookup(false))('localhost', { family: 4 }),
    /private network/,
  );
  assert.equal(await promisify(checkedLookup(true))('localhost', { family: 4 }), '127.0.0.1');
});
