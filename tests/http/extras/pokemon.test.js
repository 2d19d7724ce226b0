import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

const names = async (api, query) =>
  (await api.ok('GET', `/pokemon?${query}`)).map(({ name }) => name);

test('a new database has one Pokémon, which stays deleted', async (t) => {
  const { api, stop, database } = await startServer(t);
  assert.deepEqual(await api.ok('GET', '/pokemon'), [
    { id: 1, name: 'Bulbasaur', type: 'Grass/Poison' },
  ]);
  await api.ok('DELETE', '/pokemon/1');
  await stop();
  assert.deepEqual(
    await names((await startServer(t, { TICKLIST_DATABASE: database })).api, ''),
    [],
  );
});

test('Pokémon are added, edited, filtered by either half of a type, and sorted', async (t) => {
  const { api } = await startServer(t);
  const made = await api.post('/pokemon', { name: 'Ekans', type: 'Normal' });
  assert.deepEqual([made.status, made.headers.location], [201, '/pokemon/2']);
  assert.deepEqual(await api.ok('PUT', '/pokemon/2', { type: 'poison' }), {
    id: 2,
    name: 'Ekans',
    type: 'poison',
  });
  const posted = await api.browser.post('/pokemon', { name: 'abra', type: 'Psychic' });
  assert.deepEqual([posted.status, posted.headers.location], [303, '/pokemon']);
  assert.deepEqual(await names(api, 'type=POISON'), ['Bulbasaur', 'Ekans']);
  assert.deepEqual(await names(api, 'type=grass'), ['Bulbasaur']);
  assert.deepEqual(await names(api, 'type=%25'), []);
  assert.deepEqual(await names(api, 'sortBy=name'), ['abra', 'Bulbasaur', 'Ekans']);
  assert.deepEqual(await names(api, 'sortBy=type&orderBy=desc'), ['abra', 'Ekans', 'Bulbasaur']);
  assert.match((await api.get('/pokemon?sortBy=size')).json.message, /name, type, id/);
  assert.deepEqual(
    Object.keys((await api.post('/pokemon', { name: 'x'.repeat(61) })).json.errors),
    ['name', 'type'],
  );
});

test('anyone reads, a user adds, and only they or the admin change it', async (t) => {
  const { signUp, visitor } = await startServer(t);
  const [admin, ben, cleo] = [await signUp('ana'), await signUp('ben'), await signUp('cleo')];
  const { id } = await ben.ok('POST', '/pokemon', { name: 'Eevee', type: 'Normal' });
  assert.match((await ben.browser.get('/pokemon')).text, /new-pokemon-form/);
  assert.doesNotMatch((await visitor().browser.get('/pokemon')).text, /new-pokemon-form/);
  assert.equal(await visitor().status('POST', '/pokemon', { name: 'Mew', type: 'Psychic' }), 401);
  for (const [client, status] of [
    [visitor(), 401],
    [cleo, 403],
    [ben, 200],
    [admin, 200],
  ]) {
    assert.equal(await client.status('GET', `/pokemon/${id}`), 200);
    assert.equal(await client.status('PUT', `/pokemon/${id}`, { type: 'Fire' }), status);
  }
  assert.equal(await cleo.status('DELETE', `/pokemon/${id}`), 403);
});

test('past 500 the list pages by a Link header', async (t) => {
  const { api, query } = await startServer(t);
  await query(
    `insert into pokemon (name, name_key, type, type_key) values ${Array(500).fill("('a', 'a', 'b', 'b')").join()}`,
  );
  const { payload, headers } = await api.get('/pokemon');
  const last = await api.get(/^<(.*)>; rel="next"$/.exec(headers.link)[1]);
  assert.deepEqual([payload.length, last.payload.length, last.headers.link], [500, 1, undefined]);
});

test('TICKLIST_EXTRAS=off removes the links and the routes', async (t) => {
  const { api } = await startServer(t, { TICKLIST_EXTRAS: 'off' });
  for (const path of ['/pokemon', '/birds']) assert.equal(await api.status('GET', path), 404);
  for (const client of [api, api.browser])
    assert.doesNotMatch((await client.get('/')).text, /pokemon|birds/i);
});
