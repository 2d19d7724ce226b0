import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gunzipSync } from 'node:zlib';
import { startServer } from '../../support/server.js';

test('home, its aliases, the time and the health check answer', async (t) => {
  const { api } = await startServer(t);
  const health = await api.browser.get('/healthz');
  assert.deepEqual([health.status, health.headers['set-cookie']], [200, undefined]);
  for (const path of ['/', '/home', '/index.html', '/default.html']) {
    assert.match((await api.browser.get(path)).text, /Welcome to Ticklist[^]*quick-add-form/);
    assert.equal((await api.ok('GET', path)).routes.todos, '/todos');
  }
  assert.equal((await api.ok('GET', '/time')).now, '2031-03-12T09:00:00.000Z');
  assert.match((await api.browser.get('/time')).text, /Wednesday 12 March 2031 at 09:00/);
});

test('the time page shows seconds, on the user’s clock', async (t) => {
  const { signUp, clock } = await startServer(t);
  const api = await signUp('Ada', 'Europe/Berlin');
  const shown = async () => (await api.browser.get('/time')).text.match(/(?<=2031 at )[^<]+/g);
  clock.now = Date.parse('2031-03-12T11:05:00Z');
  assert.deepEqual(await shown(), ['12:05:00', '11:05:00']);
  clock.now += 7400;
  assert.deepEqual(await shown(), ['12:05:07', '11:05:07']);
  await api.ok('PUT', '/settings', { clock: 12 });
  assert.deepEqual(await shown(), ['12:05:07 pm', '11:05:07 am']);
});

test('static files are compressed, and cached for a year under their fingerprint', async (t) => {
  const { api } = await startServer(t);
  const urls = (await api.browser.get('/')).text.match(/\/[\w.-]+\.(css|js)\?v=\w+/g);
  assert.ok(urls.some((url) => url.includes('htmx')));
  for (const url of urls) {
    const [packed, plain] = [
      await api.with({ 'accept-encoding': 'gzip' }).get(url),
      await api.get(url.split('?')[0]),
    ];
    assert.match(packed.headers['cache-control'], /max-age=31536000, immutable/);
    assert.equal(gunzipSync(packed.bytes).toString(), plain.text);
    assert.equal(plain.headers['cache-control'], 'no-cache');
    assert.equal((await api.with({ 'if-none-match': plain.headers.etag }).get(url)).status, 304);
  }
  assert.equal((await api.get('/..%2fpackage.json')).status, 404);
});

test('error pages have the layout and the security headers', async (t) => {
  const { api } = await startServer(t);
  for (const [path, expected] of [
    ['/', 200],
    ['/nowhere', 404],
    ['/todos/x', 400],
  ]) {
    const { status, text, headers } = await api.browser.get(path);
    assert.equal(status, expected);
    assert.match(text, /id="sidebar"[^]*Upcoming/);
    assert.match(headers['content-security-policy'], /default-src 'none'.*frame-ancestors 'none'/);
    assert.doesNotMatch(headers['content-security-policy'], /unsafe|upgrade/);
    assert.equal(headers['referrer-policy'], 'same-origin');
  }
});

test('a failure is a 500 with the id of its log line, which holds no todo text', async (t) => {
  const { api, logs, query } = await startServer(t);
  await query('alter table todos rename column description to broken');
  const { status, text, headers } = await api.browser.post('/todos', {
    title: 'My secret',
    description: 'a\n    at My secret',
  });
  assert.equal(status, 500);
  assert.ok(text.includes(headers['x-request-id']) && text.includes('value="My secret"'));
  assert.doesNotMatch(text, /\.ts:\d|insert into/);
  await api.get('/todos?q=secret');
  assert.ok(
    logs.some((line) => line.includes(headers['x-request-id']) && line.includes('"stack"')),
  );
  assert.doesNotMatch(logs.join(), /secret/);
});

test('without accounts, only local and unforwarded requests are answered', async (t) => {
  const { api } = await startServer(t);
  for (const headers of [
    { host: 'todo.example' },
    { host: 'localhost.example' },
    { origin: 'https://todo.example' },
    { origin: 'null' },
    { 'x-forwarded-for': '127.0.0.1' },
    { forwarded: 'for=127.0.0.1' },
  ]) {
    const { status, json } = await api.with(headers).get('/todos');
    assert.equal(status, 403, JSON.stringify(headers));
    assert.match(json.message, /TICKLIST_URL/);
  }
  for (const host of ['localhost:3000', '[::1]:3000']) await api.with({ host }).ok('GET', '/todos');
});

test('a change from a browser must come from the same origin', async (t) => {
  const { api, url } = await startServer(t);
  for (const [headers, status] of [
    [{}, 201],
    [{ 'sec-fetch-site': 'same-origin' }, 201],
    [{ 'sec-fetch-site': 'none' }, 201],
    [{ origin: url }, 201],
    [{ 'sec-fetch-site': 'same-site', origin: url }, 403],
    [{ 'sec-fetch-site': 'cross-site' }, 403],
    [{ origin: 'http://127.0.0.1:1' }, 403],
  ]) {
    assert.equal(
      (await api.with(headers).post('/todos/quick', { text: 'A' })).status,
      status,
      JSON.stringify(headers),
    );
  }
  assert.equal((await api.todos()).length, 4);
});
