import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { scratchFolder } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

const names = async (api, path) => (await api.ok('GET', path)).map((bird) => bird.primary_name);

function catalogue(content) {
  const file = join(scratchFolder(), 'birds.json');
  writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content));
  return { TICKLIST_BIRDS: file };
}

test('birds are found whatever the letter case and macrons, without a login', async (t) => {
  const { signUp, visitor } = await startServer(t);
  await signUp('ana');
  const api = visitor();
  assert.deepEqual(await names(api, '/birds?q=KAKAPO'), ['Kākāpō']);
  const critical = await api.ok('GET', '/birds/filter?status=nationally%20critical');
  assert.deepEqual(new Set(critical.map((bird) => bird.status)), new Set(['Nationally Critical']));
  assert.equal((await names(api, '/birds/family?family=apterygidae')).length, 5);
  assert.equal((await names(api, '/birds/penguins')).length, 6);
  assert.deepEqual(await api.ok('GET', '/birds/names'), await names(api, '/birds'));
  assert.equal((await api.ok('GET', '/birds/random?q=kakapo')).english_name, 'Kakapo');
  for (const [query, listed] of [
    ['status=fine', /Not Threatened/],
    ['sort=beak', /length, weight/],
    ['reverse=2', /true, false/],
    ['family=x', /Anatidae/],
  ]) {
    const { status, json } = await api.get(`/birds?${query}`);
    assert.equal(status, 400);
    assert.match(json.message, listed);
  }
});

test('sorting goes both ways, and never changes the next answer', async (t) => {
  const { api } = await startServer(t);
  const usual = await names(api, '/birds');
  const sizes = async (path, what) =>
    (await api.ok('GET', path)).map((bird) => bird.size[what].value);
  const lengths = await sizes('/birds/sorted', 'length');
  assert.deepEqual(
    lengths,
    lengths.toSorted((a, b) => a - b),
  );
  const weights = await sizes('/birds/sorted?sort=weight&reverse=true', 'weight');
  assert.deepEqual(
    weights,
    weights.toSorted((a, b) => b - a),
  );
  assert.deepEqual(await names(api, '/birds?reverse=true'), usual.toReversed());
  assert.deepEqual(await names(api, '/birds'), usual);
});

test('every route that sorts takes sortBy and orderBy, and their older names', async (t) => {
  const { api } = await startServer(t);
  const [newer, older] = ['sortBy=weight&orderBy=desc', 'sort=weight&reverse=true'];
  for (const path of ['', '/filter', '/family', '/sorted', '/penguins', '/psittaciformes']) {
    const birds = await api.ok('GET', `/birds${path}?${newer}`);
    const weights = birds.map((bird) => bird.size.weight.value);
    assert.deepEqual(
      weights,
      weights.toSorted((a, b) => b - a),
      path,
    );
    for (const query of [older, 'sort=weight&orderBy=desc', `${newer}&${older}`])
      assert.deepEqual(await api.ok('GET', `/birds${path}?${query}`), birds, `${path} ${query}`);
  }
  assert.deepEqual(
    await api.ok('GET', `/birds/names?${newer}`),
    await names(api, `/birds?${newer}`),
  );
  assert.deepEqual(
    await names(api, '/birds?orderBy=desc'),
    (await names(api, '/birds')).toReversed(),
  );
  const heaviestFirst = await names(api, `/birds/penguins?${newer}`);
  for (const query of [newer, older]) {
    const sort = Object.fromEntries(new URLSearchParams(query));
    const { todo } = await api.ok('POST', '/birds/spot', { group: 'penguins', ...sort });
    assert.deepEqual(
      todo.subTodos.map(({ title }) => title.split(' (')[0]),
      heaviestFirst,
    );
  }
});

test('a sort that is unknown, or that contradicts itself, is refused with its reason', async (t) => {
  const { api } = await startServer(t);
  for (const [query, reason] of [
    ['sortBy=beak', /sortBy must be one of: length, weight/],
    ['orderBy=up', /orderBy must be one of: asc, desc/],
    ['sortBy=name&sort=weight', /different fields/],
    ['orderBy=desc&reverse=false', /different directions/],
  ]) {
    for (const { status, json } of [
      await api.get(`/birds?${query}`),
      await api.post('/birds/spot', Object.fromEntries(new URLSearchParams(query))),
    ]) {
      assert.equal(status, 400, query);
      assert.match(json.message, reason);
    }
  }
});

test('the form shows the sort that is in effect, and the button to spot them carries it', async (t) => {
  const { api } = await startServer(t);
  for (const [path, sortBy, orderBy] of [
    ['/birds?sortBy=weight&orderBy=desc', 'weight', 'desc'],
    ['/birds?sort=english_name&reverse=true', 'english_name', 'desc'],
    ['/birds/penguins?sortBy=family&orderBy=asc', 'family', 'asc'],
    ['/birds/sorted?orderBy=desc', 'length', 'desc'],
  ]) {
    const { text } = await api.browser.get(path);
    for (const [name, value] of Object.entries({ sortBy, orderBy })) {
      const [select] = new RegExp(`<select[^>]* name="${name}"[^]*?</select>`).exec(text);
      assert.match(select, new RegExp(`value="${value}" selected`), path);
      assert.ok(text.includes(`type="hidden" name="${name}" value="${value}"`), path);
    }
  }
});

test('the taxonomy narrows rank by rank, and an unknown taxon is a 404', async (t) => {
  const { api } = await startServer(t);
  assert.equal((await names(api, '/birds/psittaciformes/STRIGOPIDAE')).length, 3);
  const kea = '/birds/Psittaciformes/Strigopidae/Nestor';
  for (const species of ['notabilis', 'Nestor%20notabilis'])
    assert.deepEqual(await names(api, `${kea}/${species}`), ['Kea']);
  assert.match(
    (await api.browser.get(`${kea}/notabilis`)).text,
    /Breadcrumbs[^]*Nestor[^]*model-compiled/,
  );
  for (const path of ['/birds/dragons', '/birds/anseriformes/strigopidae', '/birds/%E0%A4%A']) {
    assert.equal(await api.status('GET', path), 404);
  }
});

test('the birds on screen become a todo with a subtodo each', async (t) => {
  const { api } = await startServer(t);
  const { todo } = await api.ok('POST', '/birds/spot', { group: 'penguins' });
  assert.deepEqual([todo.title, todo.subTodos.length], ['Spot: penguins', 6]);
});

test('another catalogue loads with a warning for each doubtful value', async (t) => {
  const size = { length: { value: 30, units: 'cm' }, weight: { value: 1.2, units: 'kg' } };
  const bird = {
    primary_name: 'Manu',
    english_name: 'One',
    scientific_name: 'Avis prima',
    order: 'O',
    family: 'F',
    other_names: [],
    status: 'Relict',
    size,
  };
  const doubtful = {
    ...bird,
    scientific_name: 'Avis secunda Gray, 1844',
    photo: { source: 'a.jpg' },
    size: { ...size, length: { value: 20, units: 20 } },
  };
  const { api, logs } = await startServer(t, catalogue([bird, doubtful]));
  assert.equal(logs.filter((line) => line.includes('Bird 2')).length, 3);
  assert.equal(logs.filter((line) => line.includes('Bird 1')).length, 0);
  const [found] = await api.ok('GET', '/birds/o/f/avis/secunda');
  assert.deepEqual(found.size, {
    length: { value: 20, units: 'cm' },
    weight: { value: 1200, units: 'g' },
  });
  for (const [content, reason] of [
    ['[{', /JSON/],
    [{}, /must be a JSON array/],
    [[{ ...bird, order: 3 }], /order of entry 1/],
  ]) {
    await assert.rejects(startServer(t, catalogue(content)), reason);
  }
});
