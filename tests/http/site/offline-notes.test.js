import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

test('a device is told which notes of open todos have changed, and gets those drawn', async (t) => {
  const { api } = await startServer(t);
  await api.add('<Soup>', { description: '**Salt** <script>' });
  await api.add('Bread');
  await api.ok('POST', '/todos/2/subtodos', { title: 'Flour' });
  await api.add('Done', { status: 'complete' });
  await api.ok('DELETE', `/todos/${(await api.add('Binned')).id}`);
  const [{ url, stamp }] = (await api.ok('GET', '/offline')).notes;
  const notes = async (query = '') => (await api.ok('GET', url + query)).notes;
  const before = await notes();
  assert.deepEqual(
    before.map(({ id }) => id),
    [1, 2, 3],
  );
  await api.ok('PUT', '/todos/1', { description: '**Pepper** <script>' });
  assert.notEqual((await api.ok('GET', '/offline')).notes[0].stamp, stamp);
  const changed = (await notes()).filter((note, at) => note.stamp !== before[at].stamp);
  const drawn = await notes('?ids=1,5');
  assert.deepEqual(
    drawn.map(({ id, stamp }) => ({ id, stamp })),
    changed,
  );
  assert.match(drawn[0].html, /&lt;Soup&gt;[^]*<strong>Pepper<\/strong> &lt;script&gt;/);
});

test('one answer holds a bounded part of the notes, and only those of its list', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const todos = [];
  for (let at = 0; at < 8; at += 1)
    todos.push(await ada.add('Long', { description: 'word '.repeat(19_000) }));
  const path = `/notes?ids=${todos.map(({ id }) => id).join()}`;
  assert.equal((await ada.ok('GET', `/lists/${todos[0].listId}${path}`)).notes.length, 6);
  const own = (await bo.add('His')).listId;
  assert.deepEqual((await bo.ok('GET', `/lists/${own}${path}`)).notes, []);
  assert.equal(await bo.status('GET', `/lists/${own}/notes?ids=${'1,'.repeat(201)}`), 400);
});
