import assert from 'node:assert/strict';
import { test } from 'node:test';
import given from '../../cases/search.json' with { type: 'json' };
import { startServer } from '../../support/server.js';

const more = [
  { title: 'Straße fegen', q: 'STRASSE', found: true },
  { title: 'Ὀδυσσεύς', q: 'οδυσσευσ', found: true },
  { title: 'ซื้อนมสด', q: 'นม', found: true },
  { title: '牛乳を買いに行きます', q: 'を買いに行き', found: true },
  { title: '买iPhone壳', q: 'iph 壳', found: true },
  { title: 'Don’t e-mail', q: 'dont email mail', found: true },
  { title: 'snake_case', q: 'case', found: true },
  { title: 'Walk the dog', q: 'alk', found: false },
  { title: 'Walk the dog', q: 'd_g', found: false },
  { title: 'Near and not', q: "NEAR( AND NOT* ^:'\\", found: true },
];

const search = (api, q, rest = '') => api.titles(`/todos?q=${encodeURIComponent(q)}${rest}`);

test('a search finds what the cases say, and none is an error', async (t) => {
  const { api } = await startServer(t);
  for (const { title, q, found } of [...given.cases, ...more]) {
    await api.add(title);
    assert.equal((await search(api, q)).includes(title), found, q);
  }
  for (const q of [
    '\0',
    '"',
    '*',
    '& | !',
    'x'.repeat(3000),
    '§',
    'a '.repeat(900) + 'zzz'.repeat(99) + ' 🙂',
  ])
    await search(api, q);
});

test('search covers notes, subtodos and labels, follows edits, and combines with filters', async (t) => {
  const { api } = await startServer(t);
  const { id } = await api.add('Trip', {
    description: 'Pack the tent',
    labels: ['summer'],
    priority: 1,
  });
  await api.add('Tent pegs', { status: 'complete' });
  const { subTodo } = await api.ok('POST', `/todos/${id}/subtodos`, { title: 'Ferry' });
  assert.deepEqual(await search(api, 'tent sum ferr trip'), ['Trip']);
  assert.deepEqual(await search(api, 'tent', '&status=complete'), ['Tent pegs']);
  assert.deepEqual(await search(api, 'tent', '&priority=1&label=SUMMER'), ['Trip']);
  assert.match((await api.htmx.get('/todos?q=ten')).text, /<mark>Ten<\/mark>t pegs/);
  await api.ok('DELETE', `/todos/${id}/subtodos/${subTodo.id}`);
  assert.deepEqual(await search(api, 'ferry'), []);
  await api.ok('DELETE', `/todos/${id}`);
  assert.deepEqual(await search(api, 'tent'), ['Tent pegs']);
});

test('a word is found as exactly whether few, some or most todos have it', async (t) => {
  const { api } = await startServer(t);
  const oneIn = { rare: 100, some: 5, most: 1.1 };
  const titles = Array.from({ length: 2400 }, (_, at) => {
    const words = Object.keys(oneIn).map((word) => (at % oneIn[word] < 1 ? word : `un${word}`));
    return `${words.join(' ')} ${at}`;
  });
  await api.import(titles.join('\n'));
  for (const q of ['rare', 'rar', 'some', 'som', 'most', 'mos', 'unmost', 'some most', 'som unm']) {
    const wanted = titles.filter((title) =>
      q.split(' ').every((w) => ` ${title}`.includes(` ${w}`)),
    );
    assert.deepEqual(await search(api, q, '&limit=500'), wanted, q);
  }
});

test('a filtered view is saved to the sidebar, and removed again', async (t) => {
  const { api } = await startServer(t);
  await api.quick('Urgent p1\nOther');
  const { view } = await api.ok('POST', '/views', {
    name: '<Hot>',
    url: '/todos?status=&priority=1&cursor=x',
  });
  assert.deepEqual(await api.ok('GET', '/views'), {
    views: [{ id: 1, name: '<Hot>', url: '/todos?priority=1' }],
  });
  assert.deepEqual(await api.titles(view.url), ['Urgent']);
  const { text } = await api.browser.get(view.url);
  assert.match(text, /href="\/todos\?priority=1" aria-current="page">.*&lt;Hot&gt;/);
  assert.doesNotMatch(text, /Save this view/);
  for (const url of ['//example.org', '/logout', '/todos?priority=9']) {
    assert.equal(await api.status('POST', '/views', { name: 'Bad', url }), 400, url);
  }
  await api.ok('DELETE', '/views/1');
  assert.match((await api.browser.get(view.url)).text, /Save this view/);
});
