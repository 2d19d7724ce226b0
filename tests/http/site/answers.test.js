import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hiddenField } from '../../support/client.js';
import { DAY, startServer } from '../../support/server.js';

const FORM = 'application/x-www-form-urlencoded';
const fields = { title: 'Pay rent', description: 'Notes' };

function kindOf({ json, text }) {
  if (json) return 'json';
  return text.includes('<html') ? 'page' : 'fragment';
}

test('the headers choose between a page, a fragment and JSON', async (t) => {
  const { api } = await startServer(t);
  const hx = { 'hx-request': 'true' };
  for (const [headers, kind] of [
    [{}, 'json'],
    [{ accept: '*/*' }, 'json'],
    [{ accept: 'text/html,application/xml;q=0.9,*/*;q=0.8' }, 'page'],
    [{ accept: 'text/html;q=0.5, application/json' }, 'json'],
    [{ accept: 'text/html, application/json' }, 'page'],
    [{ accept: 'application/json;q=0.1, text/html' }, 'page'],
    [{ ...hx, accept: 'application/json' }, 'fragment'],
    [{ ...hx, 'hx-request-type': 'full' }, 'page'],
    [{ ...hx, 'hx-boosted': 'true' }, 'page'],
    [{ 'hx-history-restore-request': 'true' }, 'page'],
    [{ ...hx, 'hx-history-restore-request': 'true' }, 'page'],
  ]) {
    const answer = await api.with(headers).get('/todos');
    assert.equal(kindOf(answer), kind, JSON.stringify(headers));
    assert.match(answer.headers.vary, /Accept,.*HX-Request/);
  }
  assert.equal(kindOf(await api.get('/todos/new')), 'page');
  assert.match((await api.get('/todos')).text, /^\{\n {2}"message": /);
});

test('a form post gets a browser’s answer unless curl sent it', async (t) => {
  const { api } = await startServer(t);
  const form = api.with({ 'content-type': FORM });
  assert.equal((await form.post('/todos', fields)).headers.location, '/todos/1');
  assert.equal((await form.post('/todos/1', { method: 'put', title: 'B' })).status, 303);
  const curl = form.with({ 'user-agent': 'curl/8.0', accept: '*/*' });
  assert.equal((await curl.post('/todos', fields)).status, 201);
  assert.equal(
    (await curl.post('/todos', '{"title": "50% & more+", "description": "d"}')).payload.todo.title,
    '50% & more+',
  );
  const multipart = new FormData();
  multipart.set('text', 'From curl -F');
  assert.equal((await curl.post('/todos/quick', multipart)).payload.todos[0].title, 'From curl -F');
});

test('a plain post ends in a 303, and its notice is shown once', async (t) => {
  const { api } = await startServer(t);
  await api.add('A');
  const returnTo = '/todos?status=incomplete';
  const answer = await api.browser.post('/todos/1/complete', { method: 'PUT', returnTo });
  assert.deepEqual([answer.status, answer.headers.location], [303, returnTo]);
  assert.match((await api.browser.get(returnTo)).text, /Completed “A”[^]*Undo/);
  assert.doesNotMatch((await api.browser.get(returnTo)).text, /Completed “A”/);
  assert.equal(
    (await api.browser.post('/todos/1', { method: 'DELETE' })).headers.location,
    '/todos',
  );
});

test('returnTo never leads off the site', async (t) => {
  const { api } = await startServer(t);
  await api.add('A');
  const away = [
    '//example.com',
    '/\\example.com',
    'https://example.com',
    '/.//example.com',
    '/\t/example.com',
    '/a/..//example.com',
    '/\r\nX: y',
  ];
  for (const returnTo of away) {
    const { headers } = await api.browser.post('/todos/1/complete', { method: 'PUT', returnTo });
    assert.equal(headers.location, '/todos/1', returnTo);
  }
});

test('htmx gets the changed page, the counts and the notice, with no layout', async (t) => {
  const { api } = await startServer(t);
  const created = await api.htmx.post('/todos', fields);
  assert.deepEqual(
    [created.status, kindOf(created), created.headers['hx-push-url']],
    [200, 'fragment', '/todos/1'],
  );
  const onList = api.htmx.with({ 'hx-current-url': `${api.url}/todos?limit=100` });
  const ticked = await onList.post('/todos/1/complete', { method: 'PUT', returnTo: '/todos' });
  assert.equal(ticked.headers['hx-push-url'], undefined);
  assert.match(
    ticked.text,
    /data-status="complete"[^]*#places[^]*#notices[^]*Completed “Pay rent”/,
  );
  const missing = await api.htmx.post('/todos/9/complete', { method: 'PUT' });
  assert.deepEqual([missing.status, missing.headers['hx-reswap']], [404, 'none']);
  assert.match(missing.text, /^\s*<hx-partial hx-target="#notices"/);
});

test('an invalid form comes back as typed, with each error beside its field', async (t) => {
  const { api } = await startServer(t);
  for (const client of [api.browser, api.htmx]) {
    const { status, text } = await client.post('/todos', {
      title: '',
      description: 'Kept <text>',
      date: '2031-02-30',
    });
    assert.equal(status, 400);
    assert.match(text, /Kept &lt;text&gt;<\/textarea>/);
    assert.match(text, /id="new-todo-form-title-note"[^>]*>Title is required/);
    assert.match(text, /value="2031-02-30"[^]*id="new-todo-form-date-note"/);
  }
  assert.deepEqual(Object.keys((await api.post('/todos', {})).json.errors), [
    'title',
    'description',
  ]);
});

test('an edit of a todo that is gone keeps the text on the error page', async (t) => {
  const { api } = await startServer(t);
  const { status, text } = await api.browser.post('/todos/5', {
    method: 'PUT',
    description: 'An hour’s work',
  });
  assert.equal(status, 404);
  assert.match(text, /An hour’s work<\/textarea>/);
});

test('a repeated form acts once, and its key with other content is a new submission', async (t) => {
  const { api } = await startServer(t);
  const submissionKey = hiddenField((await api.browser.get('/todos/new')).text, 'submissionKey');
  const answers = await Promise.all(
    [1, 2, 3].map(() => api.browser.post('/todos', { ...fields, submissionKey })),
  );
  assert.deepEqual(
    answers.map(({ headers }) => headers.location),
    ['/todos/1', '/todos/1', '/todos/1'],
  );
  await api.browser.post('/todos', { ...fields, title: 'Other', submissionKey });
  assert.deepEqual(await api.titles(), ['Pay rent', 'Other']);
  for (const _ of [1, 2]) {
    assert.equal(
      (await api.browser.post('/todos/1', { method: 'DELETE', submissionKey })).status,
      303,
    );
  }
});

test('an Idempotency-Key records only a success, for 24 hours', async (t) => {
  const { api, clock } = await startServer(t);
  const keyed = api.with({ 'idempotency-key': 'abc' });
  assert.equal((await keyed.post('/todos', { ...fields, listId: 9 })).status, 404);
  const [first, again] = [await keyed.post('/todos', fields), await keyed.post('/todos', fields)];
  assert.deepEqual([again.status, again.json], [201, first.json]);
  assert.equal((await keyed.post('/todos', { ...fields, title: 'Other' })).status, 422);
  clock.now += DAY;
  await keyed.ok('POST', '/todos', fields);
  assert.equal((await api.todos()).length, 2);
});
