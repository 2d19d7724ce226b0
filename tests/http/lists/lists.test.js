import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { HOUR, startServer } from '../../support/server.js';

const sidebarOf = (html) => wordsOf(/id="places"[^]*?class="tab-bar"/.exec(html)[0]);

test('a list is made, renamed and deleted into the trash, and that is undone', async (t) => {
  const { api } = await startServer(t);
  const made = await api.post('/lists', { name: 'Home' });
  assert.deepEqual([made.status, made.headers.location], [201, '/lists/2']);
  assert.equal(await api.status('POST', '/lists', { name: 'HOME' }), 400);
  assert.equal((await api.ok('PUT', '/lists/2', { name: 'House' })).list.name, 'House');
  const [sweep] = await api.quick('Sweep #house @chore\nDust #house\nElsewhere');
  assert.deepEqual(await api.titles('/lists/2'), ['Sweep', 'Dust']);
  assert.equal((await api.ok('GET', '/lists/2')).list.openCount, 2);

  await api.ok('DELETE', '/lists/2');
  assert.deepEqual(
    [await api.titles(), await api.titles('/trash')],
    [['Elsewhere'], ['Dust', 'Sweep']],
  );
  assert.equal(await api.status('GET', '/lists/2'), 404);
  await api.ok('POST', '/undo');
  assert.deepEqual(await api.titles('/lists/2'), ['Sweep', 'Dust']);

  await api.ok('DELETE', '/lists/2');
  const { todo } = await api.ok('PUT', `/todos/${sweep.id}/restore`);
  assert.deepEqual([todo.listId, todo.labels], [1, ['chore']]);
  assert.equal(await api.status('DELETE', '/lists/1'), 400);
  assert.deepEqual(
    (await api.ok('GET', '/lists')).lists.map(({ name }) => name),
    ['Inbox'],
  );
});

test('labels come by use, and are renamed, merged and removed', async (t) => {
  const { api } = await startServer(t);
  await api.quick('A @shop @town\nB @Shop\nC @shopping');
  const labels = async () => (await api.todos()).map((todo) => todo.labels.join());
  await api.ok('PUT', '/labels', { label: 'SHOP', name: 'town' });
  assert.deepEqual(await labels(), ['town', 'town', 'shopping']);
  await api.ok('DELETE', '/labels?label=town');
  assert.deepEqual((await api.ok('GET', '/labels')).labels, [
    { name: 'shopping', openCount: 1, doneCount: 0 },
  ]);
  assert.equal(await api.status('DELETE', '/labels', { label: 'town' }), 404);
  await api.ok('POST', '/undo');
  await api.ok('POST', '/undo');
  assert.deepEqual(await labels(), ['shop,town', 'Shop', 'shopping']);
});

test('the sidebar’s counts come with every change', async (t) => {
  const { api } = await startServer(t);
  await api.addList('Home');
  const added = await api.htmx.post('/todos/quick', { text: 'A today #home @x\nB tomorrow @x\nC' });
  assert.match(
    sidebarOf(added.text),
    /Inbox 2 Today 1 Upcoming 1 Calendar All 3 Lists Home 1 Labels x 2 All labels Done Trash /,
  );
  const deleted = await api.htmx.post('/todos/1', { method: 'DELETE' });
  assert.match(
    sidebarOf(deleted.text),
    /Inbox 2 Today Upcoming 1 Calendar All 2 Lists Home Labels x 1 All labels Done Trash 1/,
  );
});

test('Today has the overdue first, and one button moves them, keeping their times', async (t) => {
  const { signUp } = await startServer(t);
  const api = await signUp('Ada');
  await api.quick(
    'Now today\nOld 2031-03-01\nTimed 2031-03-10 18:30\nSoon tomorrow\nLater 2031-03-20\nNever',
  );
  const headings = async (path) =>
    [...(await api.browser.get(path)).text.matchAll(/class="day"><h2>(.*?)</g)].map(
      ([, day]) => day,
    );
  assert.deepEqual(await api.titles('/today'), ['Old', 'Timed', 'Now']);
  assert.deepEqual(await headings('/today'), ['Overdue', 'Today']);
  assert.deepEqual(await headings('/upcoming'), [
    'Tomorrow, Thursday 13 March',
    'Friday 14 March',
    'Saturday 15 March',
    'Sunday 16 March',
    'Monday 17 March',
    'Tuesday 18 March',
    'Wednesday 19 March',
    'Thursday 20 March',
  ]);
  assert.match((await api.browser.get('/today')).text, /Move to today/);
  assert.deepEqual(await api.ok('POST', '/today/overdue'), { moved: 2 });
  assert.deepEqual(
    (await api.todos('/today')).map(({ dueAt }) => dueAt),
    ['2031-03-12T18:30:00+01:00', '2031-03-12', '2031-03-12'],
  );
  assert.doesNotMatch((await api.browser.get('/today')).text, /Move to today/);
});

test('a day is the same in every zone, and overdue only after the reader’s midnight', async (t) => {
  const { signUp, clock } = await startServer(t);
  const api = await signUp('Ada');
  const { id } = await api.add('Day', { dueAt: '2031-03-12' });
  for (const [timeZone, midnight] of [
    ['Pacific/Kiritimati', '2031-03-13T00:00+14:00'],
    ['Pacific/Pago_Pago', '2031-03-13T00:00-11:00'],
  ]) {
    await api.ok('PUT', '/settings', { timeZone });
    clock.now = Date.parse(midnight) - 1;
    assert.deepEqual(
      [await api.titles('/todos?due=today'), await api.titles('/todos?due=overdue')],
      [['Day'], []],
    );
    clock.now += HOUR / 3600;
    assert.deepEqual(
      [await api.titles('/todos?due=today'), await api.titles('/todos?due=overdue')],
      [[], ['Day']],
    );
    assert.equal((await api.todo(id)).dueAt, '2031-03-12');
  }
});

test('the manifest and its icons are served', async (t) => {
  const { api } = await startServer(t);
  const path = /rel="manifest" href="([^"]+)/.exec((await api.browser.get('/')).text)[1];
  const { json } = await api.get(path);
  assert.equal(await api.browser.status('GET', `/${json.start_url}`), 200);
  for (const { src, sizes } of json.icons) {
    const { bytes } = await api.get(`/${src}`);
    assert.equal(`${bytes.readUInt32BE(16)}x${bytes.readUInt32BE(20)}`, sizes);
  }
});
