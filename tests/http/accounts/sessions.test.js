import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { Client, hiddenField } from '../../support/client.js';
import { DAY, HOUR, MINUTE, PASSWORD as password, startServer } from '../../support/server.js';

test('a browser gets one ID with its first page, and a JSON client none', async (t) => {
  const { visitor, clock, signUp } = await startServer(t);
  await signUp('ana');
  const { browser } = visitor();
  const [cookie, ...others] = (await browser.get('/')).headers['set-cookie'];
  assert.match(cookie, /^session_id=[\da-f]{48}; path=\/; expires=[^;]+; samesite=lax; httponly$/);
  assert.deepEqual(others, []);
  const first = browser.jar.session;
  await browser.get('/');
  assert.equal(browser.jar.session, first);
  clock.now += HOUR;
  await browser.get('/');
  const second = browser.jar.session;
  await browser.post('/login', { name: 'ana', password });
  assert.equal(new Set([first, second, browser.jar.session]).size, 3);
  assert.equal(await new Client(browser.url, {}, { session: second }).status('GET', '/todos'), 401);
  assert.equal((await visitor().get('/')).headers['set-cookie'], undefined);
});

test('an ID that the client made up is not taken on', async (t) => {
  const { url } = await startServer(t);
  const { browser } = new Client(url, {}, { session: 'chosen' });
  await browser.get('/');
  assert.notEqual(browser.jar.session, 'chosen');
});

test('a login survives a restart', async (t) => {
  const first = await startServer(t);
  const { jar } = await first.signUp('ana');
  await first.stop();
  const { url } = await startServer(t, { TICKLIST_DATABASE: first.database });
  assert.equal(await new Client(url, {}, jar).status('GET', '/todos'), 200);
});

test('logging out makes the old ID worthless, and the next page gives a new one', async (t) => {
  const { signUp, url } = await startServer(t);
  const { browser, jar } = await signUp('ana');
  const old = jar.session;
  for (const headers of [
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-purpose': 'prefetch' },
    { 'user-agent': 'Mozilla/5.0' },
  ]) {
    assert.match((await browser.with(headers).get('/logout')).text, /Log out of Ticklist/);
  }
  const { status, headers } = await browser
    .with({ 'sec-fetch-site': 'same-origin' })
    .get('/logout');
  assert.deepEqual([status, headers.location], [303, '/']);
  assert.match(headers['set-cookie'][0], /^session_id=;.*1970/);
  assert.equal(await new Client(url, {}, { session: old }).status('GET', '/todos'), 401);
  assert.match((await browser.get('/')).text, /Log in/);
  assert.ok(jar.session && jar.session !== old);
});

test('a session ends after the idle time, reading seldom writes, and old rows are swept', async (t) => {
  const { signUp, clock, query, services } = await startServer(t, {
    TICKLIST_SESSION_IDLE: '86400',
  });
  const ana = await signUp('ana');
  const before = await query('select * from sessions');
  clock.now += MINUTE;
  await ana.browser.get('/todos');
  assert.deepEqual(await query('select * from sessions'), before);
  for (const [wait, status] of [
    [DAY - HOUR, 200],
    [DAY - HOUR, 200],
    [DAY, 401],
  ]) {
    clock.now += wait;
    assert.equal(await ana.status('GET', '/todos'), status);
  }
  await cleanUp(services);
  assert.deepEqual(await query('select * from sessions'), []);
});

test('a new password, or logging out everywhere else, ends only the other sessions', async (t) => {
  const { signUp, visitor } = await startServer(t);
  const here = await signUp('ana');
  for (const [method, path, body] of [
    ['DELETE', '/sessions'],
    ['PUT', '/settings', { password: 'another password', currentPassword: password }],
  ]) {
    const there = await visitor().logIn('ana', password);
    await here.ok(method, path, body);
    assert.deepEqual(
      [await here.status('GET', '/todos'), await there.status('GET', '/todos')],
      [200, 401],
    );
  }
  const refused = await here.put('/settings', {
    password: 'a third password',
    currentPassword: password,
  });
  assert.ok(refused.json.errors.currentPassword);
});

test('a stranger is sent to the login, never in a fragment, and back afterwards', async (t) => {
  const { signUp, visitor, url } = await startServer(t);
  await signUp('ana');
  const { browser, htmx } = visitor();
  const login = '/login?returnTo=%2Ftodos%3Fq%3Dmilk';
  assert.equal((await browser.get('/todos?q=milk')).headers.location, login);
  const swapped = await htmx
    .with({ 'hx-current-url': `${url}/todos?q=milk` })
    .put('/todos/1/complete');
  assert.deepEqual([swapped.headers['hx-redirect'], swapped.text], [login, '']);
  const returnTo = hiddenField((await browser.get(login)).text, 'returnTo');
  assert.equal(
    (await browser.post('/login', { name: 'ana', password, returnTo })).headers.location,
    '/todos?q=milk',
  );
  for (const away of [
    'https://a.test',
    '//a.test',
    '/\\a.test',
    '/.//a.test',
    '/\t/a.test',
    'javascript:1',
  ]) {
    assert.equal(
      (await browser.post('/login', { name: 'ana', password, returnTo: away })).headers.location,
      '/',
    );
  }
  assert.equal((await browser.get('/todos')).headers['cache-control'], 'private, no-store');
});

test('text sent after the login ended waits, briefly, for its author alone', async (t) => {
  const { signUp, visitor, clock } = await startServer(t);
  const ana = await signUp('ana');
  await signUp('ben');
  const submissionKey = hiddenField((await ana.browser.get('/todos/new')).text, 'submissionKey');
  async function comesBack(name, { wait = 0, description = 'Notes' } = {}) {
    const { browser } = visitor();
    const sent = await browser.post('/todos', { title: 'Precious', description, submissionKey });
    assert.equal(sent.headers.location, '/login?returnTo=%2Ftodos%2Fnew');
    assert.doesNotMatch((await browser.get(sent.headers.location)).text, /Precious/);
    clock.now += wait;
    await browser.post('/login', { name, password });
    return (await browser.get('/todos/new')).text.includes('Precious');
  }
  assert.equal(await comesBack('ana', { description: 'x'.repeat(100_000) }), true);
  assert.equal(await comesBack('ben'), false);
  assert.equal(await comesBack('ana', { wait: 31 * MINUTE }), false);
  assert.equal(await comesBack('ana', { description: 'x'.repeat(300_000) }), false);
  assert.deepEqual(await ana.titles(), []);
});
