import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { load } from '../../releases/dumps.js';
import { until } from '../../support/client.js';
import { Dav } from '../../support/dav.js';
import { postgresUrl, scratchDatabase } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const IN_TURN = 'green blue orange purple pink teal red yellow brown grey'.split(' ');

async function colorsOf(api) {
  const { lists } = await api.ok('GET', '/lists');
  return Object.fromEntries(lists.map(({ name, color }) => [name, color]));
}

test('a new list gets the first colour that is free, and then the least used', async (t) => {
  const { api } = await startServer(t);
  const lists = [];
  for (let at = 0; at < 12; at += 1) lists.push(await api.addList(`List ${at}`));
  assert.deepEqual(
    lists.map(({ color }) => color),
    [...IN_TURN, 'green', 'blue'],
  );
  await api.ok('DELETE', `/lists/${lists[5].id}`);
  assert.equal((await api.addList('After a deletion')).color, 'teal');
  const { list } = await api.ok('POST', '/lists', { name: 'Chosen', color: 'red' });
  assert.equal(list.color, 'red');
});

test('a list from an import or from CalDAV gets the next colour too', async (t) => {
  const { signUp } = await startServer(t);
  await (await signUp('Ada')).addList('Not Bo’s');
  const bo = await signUp('Bo');
  await bo.import('title,list\nSweep,Home\nFile,Work\n');
  const body = `<mkcalendar xmlns="urn:ietf:params:xml:ns:caldav"><set xmlns="DAV:"><prop>
    <displayname>Phone</displayname></prop></set></mkcalendar>`;
  assert.equal(
    (await (await Dav.of(bo, 'Bo')).send('MKCALENDAR', '/dav/lists/phone/', body)).status,
    201,
  );
  assert.deepEqual(await colorsOf(bo), {
    Inbox: 'grey',
    Home: 'green',
    Work: 'blue',
    Phone: 'orange',
  });
});

test('the owner changes a list’s name, colour or both, and is told which', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Home');
  await ada.share(list, bo, 'editor');
  const path = `/lists/${list.id}`;
  for (const [edit, message] of [
    [{ color: 'red' }, 'The list “Home” is now red.'],
    [{ name: 'House', color: '' }, 'The list is now called “House”.'],
    [{ name: 'Flat', color: 'teal' }, 'The list is now called “Flat”, and is teal.'],
    [{ name: 'Flat', color: 'teal' }, 'The list “Flat” stays as it is.'],
  ])
    assert.equal((await ada.put(path, edit)).json.message, message);
  for (const [edit, errors] of [
    [{}, { name: 'Name is required.' }],
    [{ color: null }, { name: 'Name is required.' }],
    [{ name: '', color: 'red' }, { name: 'Name is required.' }],
    [{ color: '#f00' }, { color: `color must be one of: ${IN_TURN.join(', ')}.` }],
  ])
    assert.deepEqual((await ada.put(path, edit)).json.errors, errors);
  assert.equal(await bo.status('PUT', path, { color: 'pink' }), 403);
  const { json } = await ada.put('/lists/1', { color: 'pink' });
  assert.equal(json.message, 'The Inbox cannot be given another colour.');
  for (const api of [ada, bo])
    assert.deepEqual(await colorsOf(api), { Inbox: 'grey', Flat: 'teal' });
});

test('a new colour reaches a member’s open pages, and every page that they keep', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Home');
  await ada.share(list, bo, 'viewer');
  const stamps = async () => (await bo.ok('GET', '/offline')).pages.map(({ stamp }) => stamp);
  const [before, stream] = [await stamps(), await bo.listen(t)];
  const heard = stream.changes();
  await ada.ok('PUT', `/lists/${list.id}`, { color: 'red' });
  await until(() => stream.changes() > heard);
  assert.deepEqual(
    (await stamps()).map((stamp) => before.includes(stamp)),
    before.map(() => false),
  );
});

test('an import gives the lists that it makes their exported colours', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  for (const [name, color] of Object.entries({ Home: 'red', Old: 'red', Odd: 'red', Work: 'pink' }))
    await ada.ok('POST', '/lists', { name, color });
  await bo.addList('Home');
  const file = (await ada.get('/export')).json;
  delete file.lists.find(({ name }) => name === 'Old').color;
  file.lists.find(({ name }) => name === 'Odd').color = 'mauve';
  await bo.import(JSON.stringify(file));
  assert.deepEqual(await colorsOf(bo), {
    Inbox: 'grey',
    Home: 'green',
    Odd: 'blue',
    Old: 'orange',
    Work: 'pink',
  });
});

test('an upgrade gives each owner’s lists the colours in turn', async (t) => {
  const folder = `../../releases/0002-outline/history/${postgresUrl ? 'postgres' : 'sqlite'}/`;
  const kept = (name) => readFileSync(new URL(folder + name, import.meta.url), 'utf8');
  const database = await load(await scratchDatabase(), kept);
  const { query } = await startServer(t, { TICKLIST_DATABASE: database }, Date.parse('2031-03-12'));
  const lists = await query('select name, color from lists order by id');
  assert.deepEqual(
    lists.map(({ name, color }) => [name, color].join(' ')),
    [
      'Inbox grey',
      'Inbox grey',
      'Inbox grey',
      'Old purple',
      'Trip green',
      'Chess club green',
      'Once blue',
      'Garden orange',
    ],
  );
});
