import assert from 'node:assert/strict';
import { test } from 'node:test';
import ICAL from 'ical.js';
import { Client } from '../../support/client.js';
import { startServer } from '../../support/server.js';

const fetchFeed = ({ url }, headers) => new Client(url, headers).get('');

async function eventsOf(feed) {
  const { status, text } = await fetchFeed(feed);
  assert.equal(status, 200);
  return new ICAL.Component(ICAL.parse(text))
    .getAllSubcomponents('vevent')
    .map((event) =>
      Object.fromEntries(
        ['uid', 'summary', 'dtstart', 'transp'].map((name) => [
          name,
          String(event.getFirstPropertyValue(name)),
        ]),
      ),
    );
}

test('a feed has the open dated todos as events, with the coming dates of repeats', async (t) => {
  const { signUp, logs } = await startServer(t);
  const ann = await signUp('Ann');
  const list = await ann.addList('Home');
  const day = await ann.add('Day, with; signs', { dueAt: '2031-03-14', listId: list.id });
  await ann.add('Call', { dueAt: '2031-03-27T09:00', repeat: 'FREQ=WEEKLY;COUNT=2' });
  await ann.add('Undated');
  await ann.add('Done', { dueAt: '2031-03-14', status: 'complete' });
  const [{ feed: all }, { feed: one }] = [
    await ann.ok('POST', '/feeds'),
    await ann.ok('POST', '/feeds', { listId: list.id }),
  ];
  const events = await eventsOf(all);
  assert.deepEqual(
    events.map(({ summary, dtstart, transp }) => [summary, dtstart, transp]),
    [
      ['Call', '2031-03-27T08:00:00Z', 'TRANSPARENT'],
      ['Call', '2031-04-03T07:00:00Z', 'TRANSPARENT'],
      ['Day, with; signs', '2031-03-14', 'TRANSPARENT'],
    ],
  );
  assert.equal(new Set(events.map(({ uid }) => uid)).size, 3);
  const known = { 'if-none-match': (await fetchFeed(one)).headers.etag };
  assert.equal((await fetchFeed(one, known)).status, 304);
  await ann.ok('PUT', `/todos/${day.id}`, { dueAt: '2031-03-15' });
  assert.equal((await fetchFeed(one, known)).status, 200);
  assert.deepEqual(await eventsOf(one), [{ ...events[2], dtstart: '2031-03-15' }]);
  const secret = /\w{48}/.exec(all.url)[0];
  for (const text of [
    logs.join(),
    (await ann.get('/feeds')).text,
    (await ann.browser.get('/feeds')).text,
  ])
    assert.ok(!text.includes(secret));
});

test('a feed ends when it is revoked, and with its maker’s access', async (t) => {
  const { signUp } = await startServer(t);
  const [ann, bob] = [await signUp('Ann'), await signUp('Bob')];
  const list = await ann.addList('Home');
  await ann.add('Milk', { dueAt: '2031-03-14', listId: list.id });
  await ann.share(list, bob, 'viewer');
  const [{ feed: all }, { feed: one }] = [
    await bob.ok('POST', '/feeds'),
    await bob.ok('POST', '/feeds', { listId: list.id }),
  ];
  assert.equal((await eventsOf(one)).length, 1);
  await ann.ok('DELETE', `/lists/${list.id}/members/${bob.id}`);
  assert.deepEqual(await eventsOf(all), []);
  await ann.share(list, bob, 'viewer');
  assert.equal((await fetchFeed(one)).status, 404);
  await bob.ok('DELETE', `/feeds/${all.id}`);
  assert.equal((await fetchFeed(all)).status, 404);
});

test('the page shows a new feed’s address once, with htmx and without', async (t) => {
  const { api } = await startServer(t);
  await api.browser.post('/feeds', { listId: '' });
  for (const { text } of [
    await api.browser.get('/feeds'),
    await api.htmx.post('/feeds', { listId: '1' }),
  ])
    assert.deepEqual(await eventsOf({ url: /value="(http[^"]*\.ics)"/.exec(text)[1] }), []);
  assert.doesNotMatch((await api.browser.get('/feeds')).text, /\.ics/);
});

test('a feed or an export with no todos still has the one component that iCalendar wants', async (t) => {
  const { api } = await startServer(t);
  const { feed } = await api.ok('POST', '/feeds');
  const components = async () =>
    new ICAL.Component(ICAL.parse((await fetchFeed(feed)).text))
      .getAllSubcomponents()
      .map(({ name }) => name);
  assert.deepEqual(await components(), ['vtimezone']);
  assert.match((await api.get('/export?format=ics')).text, /BEGIN:VTIMEZONE/);
  await api.add('Call', { dueAt: '2031-03-14' });
  assert.deepEqual(await components(), ['vevent']);
});
