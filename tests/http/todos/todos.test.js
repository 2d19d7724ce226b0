import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { DAY, HOUR, startServer } from '../../support/server.js';

test('a todo is created, shown, edited, completed and reopened', async (t) => {
  const { api, clock } = await startServer(t);
  const created = await api.post('/todos', {
    title: ' Pay rent ',
    description: 'By transfer',
    dueAt: '2031-03-01',
  });
  assert.equal(created.status, 201);
  const { id, uid, ...todo } = created.payload.todo;
  assert.equal(created.headers.location, `/todos/${id}`);
  assert.match(uid, /^[\w-]{36}$/);
  assert.deepEqual(todo, {
    title: 'Pay rent',
    description: 'By transfer',
    status: 'incomplete',
    dueAt: '2031-03-01',
    timeZone: null,
    priority: null,
    labels: [],
    listId: 1,
    assigneeId: null,
    version: 1,
    repeat: null,
    repeatFrom: 'due',
    repeatStart: null,
    movedFrom: null,
    startsOn: null,
    turns: [],
    turnOf: null,
    createdAt: '2031-03-12T09:00:00.000Z',
    editedAt: null,
    completedAt: null,
    sectionId: null,
    parentId: null,
    subTodoCount: 0,
    subTodoDoneCount: 0,
    commentCount: 0,
    attachmentCount: 0,
    subTodos: [],
  });
  assert.deepEqual(await api.todo(id), created.payload.todo);

  clock.now += HOUR;
  const edited = (await api.ok('PUT', `/todos/${id}`, { title: 'Pay the rent' })).todo;
  assert.deepEqual(edited, {
    ...created.payload.todo,
    title: 'Pay the rent',
    version: 2,
    editedAt: '2031-03-12T10:00:00.000Z',
  });

  const completed = await api.ok('PUT', `/todos/${id}/complete`);
  assert.equal(completed.todo.completedAt, '2031-03-12T10:00:00.000Z');
  assert.equal(completed.nextTodo, null);
  clock.now += HOUR;
  assert.deepEqual(await api.ok('PUT', `/todos/${id}/complete`), completed);

  const reopened = (await api.ok('DELETE', `/todos/${id}/complete`)).todo;
  assert.deepEqual([reopened.status, reopened.completedAt], ['incomplete', null]);
});

test('null or an empty field clears it, except for the title', async (t) => {
  const { api } = await startServer(t);
  const { id } = await api.add('A', { dueAt: '2031-04-01', priority: 1, labels: ['x'] });
  const { todo } = await api.ok('PUT', `/todos/${id}`, {
    description: '',
    dueAt: null,
    priority: '',
    labels: null,
  });
  assert.deepEqual(
    [todo.description, todo.dueAt, todo.priority, todo.labels],
    ['', null, null, []],
  );
  for (const title of ['', '  ', null]) {
    assert.deepEqual((await api.put(`/todos/${id}`, { title })).json.errors, {
      title: 'Title is required.',
    });
  }
});

test('a client cannot set the id, the version or a timestamp', async (t) => {
  const { api } = await startServer(t);
  const past = '2000-01-01T00:00:00Z';
  const todo = await api.add('A', {
    id: 77,
    uid: 'mine',
    version: 9,
    createdAt: past,
    completedAt: past,
    editedAt: past,
  });
  assert.deepEqual([todo.id, todo.version, todo.completedAt, todo.editedAt], [1, 1, null, null]);
  await api.ok('PUT', '/todos/1', { ...todo, id: 78, createdAt: past });
  assert.deepEqual(await api.todo(1), todo);
  assert.match(todo.createdAt, /^2031/);
});

test('a deleted todo is in the trash with its subtodos, and its id is never used again', async (t) => {
  const { api } = await startServer(t);
  const { id } = await api.add('A', { labels: ['home'] });
  const { subTodo } = await api.ok('POST', `/todos/${id}/subtodos`, { title: 'Step' });
  await api.ok('DELETE', `/todos/${id}`);
  for (const path of ['', '/edit', '/subtodos'])
    assert.equal((await api.get(`/todos/${id}${path}`)).status, 404);
  assert.equal((await api.put(`/todos/${id}/complete`)).status, 404);
  assert.deepEqual([await api.titles(), await api.titles('/trash')], [[], ['A']]);

  const { todo } = await api.ok('PUT', `/todos/${id}/restore`);
  assert.deepEqual([todo.labels, todo.subTodos[0].title], [['home'], 'Step']);
  await api.ok('DELETE', `/todos/${id}`);
  await api.ok('DELETE', '/trash');
  assert.equal((await api.put(`/todos/${id}/restore`)).status, 404);
  assert.equal((await api.add('B')).id, subTodo.id + 1);
});

test('subtodos are added, renamed, ticked and deleted, and the row shows progress', async (t) => {
  const { api } = await startServer(t);
  const [{ id }, other] = [await api.add('Trip'), await api.add('Other')];
  const path = `/todos/${id}/subtodos`;
  const created = await api.post(path, { title: 'Pack' });
  const one = created.headers.location;
  assert.deepEqual([created.status, one], [201, `${path}/${created.payload.subTodo.id}`]);
  await api.ok('POST', path, { title: 'Book' });
  await api.ok('PUT', one, { title: 'Pack bags' });
  await api.ok('PUT', `${one}/complete`);
  const { subTodos } = await api.ok('GET', path);
  assert.deepEqual(
    subTodos.map((sub) => `${sub.title} ${sub.status}`),
    ['Pack bags complete', 'Book incomplete'],
  );
  const [row] = await api.todos();
  assert.deepEqual(
    [row.subTodoCount, row.subTodoDoneCount, row.subTodos, row.version],
    [2, 1, undefined, 1],
  );
  assert.match(wordsOf((await api.browser.get('/todos')).text), /1\/2 subtodos done/);

  assert.equal((await api.ok('DELETE', `${one}/complete`)).subTodo.completedAt, null);
  assert.equal((await api.delete(one.replace(`/${id}/`, `/${other.id}/`))).status, 404);
  await api.ok('DELETE', one);
  assert.equal((await api.get(one)).status, 404);
  assert.equal((await api.todo(id)).subTodoCount, 1);
});

test('dates are in words, with the exact date in a <time>', async (t) => {
  const { api, clock } = await startServer(t);
  const { dueAt } = await api.add('Timed', { dueAt: '2031-03-12T09:00:00Z' });
  const today = Date.parse(dueAt.slice(0, 10));
  const cases = [
    [0, 'today'],
    [1, 'tomorrow'],
    [-1, 'yesterday'],
    [-3, '3 days ago'],
    [2, '2 days from now'],
  ];
  for (const [days, words] of cases) {
    const day = new Date(today + days * DAY).toISOString().slice(0, 10);
    const { text } = await api.browser.get(`/todos/${(await api.add('A', { dueAt: day })).id}`);
    assert.match(
      text,
      new RegExp(
        `id="due-at"><time datetime="${day}"[^>]*><span class="unseen">Due </span>${words}<`,
      ),
    );
  }
  await api.ok('PUT', '/todos/1/complete');
  clock.now += DAY;
  assert.match(
    wordsOf((await api.browser.get('/todos/1')).text),
    /Created yesterday Completed yesterday/,
  );
});

test('a stale edit is refused with the current todo, and the form shows both versions', async (t) => {
  const { api } = await startServer(t);
  const { id } = await api.add('First');
  await api.ok('PUT', `/todos/${id}`, { title: 'Theirs', description: 'Their notes', version: 1 });
  const refused = await api.put(`/todos/${id}`, { title: 'Mine', version: 1 });
  assert.deepEqual([refused.status, refused.payload.todo.title], [409, 'Theirs']);
  for (const client of [api.browser, api.htmx]) {
    const { status, text } = await client.post(`/todos/${id}`, {
      method: 'PUT',
      title: 'Mine',
      version: '1',
    });
    assert.equal(status, 409);
    for (const part of ['Theirs', 'Their notes', 'value="Mine"', 'name="version" value="2"'])
      assert.ok(text.includes(part), part);
  }
  assert.equal((await api.todo(id)).title, 'Theirs');
});

test('a title that is typed over keeps both titles if someone else changed it meanwhile', async (t) => {
  const { api } = await startServer(t);
  const path = `/todos/${(await api.add('Pie')).id}`;
  assert.equal(
    (await api.ok('PUT', path, { title: 'Pie, no nuts', titleWas: 'Pie' })).todo.title,
    'Pie, no nuts',
  );
  const { json } = await api.put(path, { title: 'Pie for six', titleWas: 'Pie' });
  assert.equal(json.payload.todo.title, 'Pie, no nuts / Pie for six');
  assert.match(json.message, /Someone else had changed the title/);
  assert.equal(await api.status('PUT', path, { title: 'x'.repeat(490), titleWas: 'Pie' }), 409);
});

test('users’ text stays text, and descriptions are safe Markdown', async (t) => {
  const { api } = await startServer(t);
  const title = `"><script>alert(1)</script>{{ 7*7 }} ' ? ?? $1 \\`;
  const description =
    '**bold** <img src=x onerror=alert(1)> [a](javascript:alert(1)) ![b](https://example.com/b.png)';
  const { id } = await api.add(title, { description, labels: ['<b>x</b>'] });
  await api.ok('POST', `/todos/${id}/subtodos`, { title });
  assert.equal((await api.todo(id)).title, title);
  for (const path of [
    '/todos',
    '/todos?q=script',
    `/todos/${id}`,
    `/todos/${id}/edit`,
    `/todos/${id}/subtodos/2`,
  ]) {
    const { text } = await api.browser.get(path);
    assert.doesNotMatch(text, /<script>|<img|<b>|href="javascript/, path);
    assert.match(text, /\{\{ 7\*7 \}\}/);
  }
  assert.match((await api.browser.get(`/todos/${id}`)).text, /<strong>bold<\/strong>/);
});

test('todos are there after a restart', async (t) => {
  const first = await startServer(t);
  await first.api.ok('POST', '/todos/quick', { text: 'One\r\n\r\nTwo\nTwo\n' });
  await first.stop();
  const second = await startServer(t, { TICKLIST_DATABASE: first.database });
  assert.deepEqual(await second.api.titles(), ['One', 'Two', 'Two']);
});
