import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client, until } from '../../support/client.js';
import { startProcess } from '../../support/command.js';
import { scratchDatabase } from '../../support/scratch.js';
import { PASSWORD, startServer } from '../../support/server.js';

async function hosted(t, env) {
  const { api, output, url } = await startProcess(t, await scratchDatabase(), { env });
  const invite = /one-time code (\S+)/.exec(output())[1];
  const answer = await api.post('/users', { name: 'Ada', password: PASSWORD, invite });
  assert.equal(answer.status, 201, answer.text);
  return { api, output, url, answer };
}

const addresses =
  /(?:href|src|action|formaction|hx-get|hx-post|hx-sse:connect|name="returnTo" value)="([^"#]+)/g;

test('under a sub-path, every link, form, asset, redirect and cookie stays under it', async (t) => {
  const { api, url, answer } = await hosted(t, { TICKLIST_URL: 'https://example.org/todo' });
  assert.match(answer.headers['set-cookie'][0], /path=\/todo;.*secure/);
  assert.equal(answer.headers.location, '/todo/settings');
  await api.ok('POST', '/lists', { name: 'Home' });
  await api.ok('POST', '/todos/quick', {
    text: `${'Old 2020-01-01 #Home @x\n'.repeat(55)}Later tomorrow`,
  });
  await api.ok('POST', '/todos/1/subtodos', { title: 'Step' });
  await api.ok('POST', '/views', { name: 'Mine', url: '/todo/todos?label=x' });
  await api.ok('DELETE', '/todos/2');

  // One page of each shape is enough, and a crawl finds the pages that are added later.
  const site = new Client(new URL(url).origin, {}, api.jar);
  const shapeOf = (path) => path.replaceAll(/\d+|(?<==)[^&]*|(?<=birds\/[^/]+\/).*/g, '');
  const queue = new Map([['', '/todo']]);
  for (const path of queue.values()) {
    const { status, text, headers } = await site.browser.get(path);
    assert.ok(status === 200 || status === 303, `${path}: ${status}`);
    assert.match(headers.location ?? '/todo', /^\/todo\b/);
    for (const cookie of headers['set-cookie'] ?? []) assert.match(cookie, /path=\/todo[/;]/);
    const fragment = (await site.htmx.get(path)).text;
    for (const [whole, found] of headers['content-type'].includes('html')
      ? (text + fragment).matchAll(addresses)
      : []) {
      assert.match(found, /^\/todo([/?]|$)/, `${whole} on ${path}`);
      if (/^(href|src)/.test(whole) && !queue.has(shapeOf(found)))
        queue.set(shapeOf(found), found.replaceAll('&amp;', '&'));
    }
  }
  assert.ok(queue.size > 25);

  const form = { text: 'Hi', returnTo: '/todo/today' };
  assert.equal((await api.browser.post('/todos/quick', form)).headers.location, '/todo/today');
  assert.equal((await api.htmx.post('/todos/quick', form)).headers['hx-push-url'], '/todo/today');
  assert.match((await api.ok('GET', '/todos')).next, /^\/todo\/todos\?/);
  assert.match(
    (await api.ok('POST', '/invites')).invite.url,
    /^https:\/\/example\.org\/todo\/signup/,
  );
  assert.equal(
    (await new Client(url).browser.get('/today')).headers.location,
    '/todo/login?returnTo=%2Ftodo%2Ftoday',
  );
  for (const path of ['/todos', '/todolist/todos', '/'])
    assert.equal(await site.status('GET', path), 404);
});

test('forwarded addresses count only as far as TICKLIST_TRUST_PROXY says', async (t) => {
  async function eleventh(api, forwardedFor) {
    const attempt = (at) =>
      api
        .with({ 'x-forwarded-for': forwardedFor(at) })
        .status('POST', '/login', { name: `Ada`, password: 'wrong one' });
    for (let at = 0; at < 10; at += 1) await attempt(at);
    return attempt(10);
  }
  const untrusting = await hosted(t, { TICKLIST_URL: 'http://example.org' });
  assert.equal(await eleventh(untrusting.api, (at) => `192.0.2.${at}`), 429);
  const { api } = await hosted(t, { TICKLIST_TRUST_PROXY: '1' });
  assert.equal(await eleventh(api, (at) => `192.0.2.${at}`), 401);
  assert.equal(await eleventh(api, (at) => `192.0.2.${at}, 198.51.100.1`), 429);
});

test('logs are JSON lines without users’ text or secrets', async (t) => {
  const { api, output } = await hosted(t, { TICKLIST_TRUST_PROXY: '1', TICKLIST_LOG: 'trace' });
  const token = await api.token('write');
  await token.add('Confidential');
  const { headers } = await token.get('/todos?q=Confidential');
  await until(() => output().includes(headers['x-request-id']));
  const lines = output()
    .split('\n')
    .filter((line) => line.startsWith('{"'));
  const { route, status } = JSON.parse(
    lines.find((line) => line.includes(headers['x-request-id'])),
  );
  assert.deepEqual([route, status], ['/todos', 200]);
  for (const secret of ['Confidential', PASSWORD, token.issued.secret, api.jar.session]) {
    assert.ok(!output().includes(secret), secret);
  }
});

test('a 500 shows the id of its log line, and neither holds the statement', async (t) => {
  const { api, query, logs } = await startServer(t);
  await query('alter table todos rename column title_key to broken');
  const { status, text, headers } = await api.browser.post('/todos/quick', {
    text: 'Confidential',
  });
  assert.equal(status, 500);
  assert.ok(text.includes(headers['x-request-id']) && !text.includes('insert'));
  assert.ok(
    logs.some((line) => line.includes(headers['x-request-id']) && line.includes('"stack"')),
  );
  assert.doesNotMatch(logs.join(), /Confidential/);
});
