import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanUp } from '../../../server/jobs/clean-up.ts';
import { hiddenField } from '../../support/client.js';
import { activityOf, comment, commentsOf, household } from '../../support/household.js';
import { DAY, MINUTE } from '../../support/server.js';

const textsOf = async (client, todo) => (await commentsOf(client, todo)).map(({ text }) => text);

test('a comment is written, read, counted and edited, and makes no new version', async (t) => {
  const { editor, viewer, add, clock } = await household(t);
  const todo = await add('Boiler');
  const path = `/todos/${todo.id}/comments`;
  const made = await editor.post(path, { text: 'Is it **loud**?\r\n<script>alert(1)</script>' });
  const { id } = made.payload.comment;
  assert.deepEqual([made.status, made.headers.location], [201, `${path}/${id}`]);
  assert.deepEqual(await commentsOf(viewer, todo), [
    {
      id,
      text: 'Is it **loud**?\n<script>alert(1)</script>',
      userId: editor.id,
      userName: 'editor',
      createdAt: '2031-03-12T09:00:00.000Z',
      editedAt: null,
    },
  ]);
  assert.deepEqual(await viewer.todo(todo.id), { ...todo, commentCount: 1 });
  const page = async () => (await viewer.browser.get(`/todos/${todo.id}`)).text;
  assert.match(await page(), /<strong>loud<\/strong>[^]*&lt;script&gt;/);
  assert.doesNotMatch(await page(), /new-comment-form|>edited</);
  assert.match((await viewer.browser.get('/todos')).text, /<i>Comments: <\/i>1</);
  clock.now += MINUTE;
  const { comment: edited } = await editor.ok('PUT', `${path}/${id}`, { text: 'Is it quiet?' });
  assert.deepEqual([edited.text, edited.editedAt], ['Is it quiet?', '2031-03-12T09:01:00.000Z']);
  assert.match(await page(), />edited</);
  for (const text of ['', ' \n', 'x'.repeat(20_001), 'a\0b', ['x'], undefined])
    assert.ok((await editor.post(path, { text })).json.errors.text);
  assert.equal(await editor.status('POST', path, { text: '😀'.repeat(20_000) }), 201);
});

test('a form sent twice writes one comment, and a refused one comes back as it was typed', async (t) => {
  const { editor, add } = await household(t);
  const todo = await add('Boiler');
  const path = `/todos/${todo.id}/comments`;
  const submissionKey = hiddenField(
    (await editor.browser.get(`/todos/${todo.id}`)).text,
    'submissionKey',
  );
  for (const client of [editor.browser, editor.htmx])
    await client.post(path, { text: 'Once', submissionKey });
  assert.deepEqual(await textsOf(editor, todo), ['Once']);
  const text = 'long '.repeat(4001);
  for (const client of [editor.browser, editor.htmx]) {
    const refused = await client.post(path, { text, submissionKey });
    assert.equal(refused.status, 400);
    assert.ok(refused.text.includes(text) && refused.text.includes('at most 20,000 characters'));
  }
});

test('only its author edits a comment, the owner may delete it, and its id opens no other todo', async (t) => {
  const { owner, editor, stranger, home, add } = await household(t);
  const [todo, other, outside] = [
    await add('Boiler'),
    await add('Other'),
    await stranger.add('Own'),
  ];
  const [ours, theirs] = [
    await comment(owner, todo, 'Owner’s'),
    await comment(editor, todo, 'Editor’s'),
  ];
  const at = ({ id }, under = todo) => `/todos/${under.id}/comments/${id}`;
  assert.equal(await owner.status('PUT', at(theirs), { text: 'Forged' }), 403);
  assert.equal(await owner.status('GET', `${at(theirs)}/edit`), 403);
  assert.equal(await editor.status('DELETE', at(ours)), 403);
  for (const [client, under] of [
    [editor, other],
    [owner, other],
    [stranger, outside],
  ]) {
    assert.equal(await client.status('PUT', at(theirs, under), { text: 'Forged' }), 404);
    assert.equal(await client.status('GET', `${at(theirs, under)}/edit`), 404);
    for (const method of ['GET', 'DELETE'])
      assert.equal(await client.status(method, at(theirs, under)), 404);
  }
  await owner.ok('DELETE', at(theirs));
  assert.deepEqual(await textsOf(editor, todo), ['Owner’s']);
  assert.equal((await editor.todo(todo.id)).commentCount, 1);
  assert.equal(await editor.status('PUT', at(theirs), { text: 'Back' }), 404);
  assert.equal((await activityOf(owner, `/todos/${todo.id}`)).length, 2);
  await owner.ok('POST', '/undo');
  assert.deepEqual(await commentsOf(editor, todo), [ours, theirs]);
  assert.equal((await editor.todo(todo.id)).commentCount, 2);
  await owner.ok('PUT', `/lists/${home.id}/members/${editor.id}`, { role: 'viewer' });
  assert.equal(await editor.status('PUT', at(theirs), { text: 'Late' }), 403);
  assert.equal(await editor.status('POST', '/undo'), 403);
});

test('writing and editing are undone in turn, and no Undo takes another’s comment with it', async (t) => {
  const { owner, editor, add } = await household(t);
  const todo = await add('Bins', { dueAt: '2031-03-12', repeat: 'every week' });
  const first = await comment(editor, todo, 'First');
  await editor.ok('PUT', `/todos/${todo.id}/comments/${first.id}`, { text: 'Second' });
  const refused = await owner.post('/undo');
  assert.deepEqual(
    [refused.status, refused.json.message],
    [409, 'This cannot be undone: “Bins” has been commented on since.'],
  );
  await editor.ok('POST', '/undo');
  assert.deepEqual(await commentsOf(editor, todo), [first]);
  await editor.ok('POST', '/undo');
  assert.deepEqual(
    [await commentsOf(editor, todo), (await editor.todo(todo.id)).commentCount],
    [[], 0],
  );

  const { nextTodo } = await owner.ok('PUT', `/todos/${todo.id}/complete`);
  await comment(editor, nextTodo, 'For next week');
  assert.equal(await owner.status('POST', '/undo'), 409);
  await owner.ok('DELETE', `/todos/${todo.id}/complete`);
  assert.deepEqual(await textsOf(owner, nextTodo), ['For next week']);
});

test('comments follow their todo, stay with a done occurrence, and are not duplicated', async (t) => {
  const { owner, add, clock, services, query } = await household(t);
  const todo = await add('Bins', { dueAt: '2031-03-12', repeat: 'every week' });
  const path = `/todos/${todo.id}`;
  const sub = {
    id: (await owner.ok('POST', `${path}/subtodos`, { title: 'Glass' })).subTodo.ownId,
  };
  await comment(owner, todo, 'Blue one');
  await comment(owner, sub, 'Green one');
  await owner.ok('PUT', path, { listId: (await owner.addList('Chores')).id });
  await owner.ok('DELETE', path);
  assert.equal(await owner.status('POST', `${path}/comments`, { text: 'In the trash' }), 404);
  await owner.ok('PUT', `${path}/restore`);
  const { todo: copy } = await owner.ok('POST', `${path}/duplicate`);
  const { nextTodo } = await owner.ok('PUT', `${path}/complete`);
  assert.deepEqual(
    [await textsOf(owner, todo), await textsOf(owner, sub)],
    [['Blue one'], ['Green one']],
  );
  for (const each of [copy, nextTodo])
    assert.deepEqual(
      [each.commentCount, each.subTodos[0].commentCount, await textsOf(owner, each)],
      [0, 0, []],
    );
  await owner.ok('DELETE', `${path}/comments/${(await commentsOf(owner, todo))[0].id}`);
  clock.now += 7 * DAY;
  await cleanUp(services);
  assert.deepEqual(await query('select text from comments'), [{ text: 'Green one' }]);
});

test('search finds a todo by its comments and its subtodos’, as they are now', async (t) => {
  const { owner, stranger, add } = await household(t);
  const [todo, other] = [await add('Boiler'), await add('Other')];
  const { subTodo } = await owner.ok('POST', `/todos/${todo.id}/subtodos`, { title: 'Call' });
  const found = (word) => owner.titles(`/search?q=${word}`);
  const { id } = await comment(owner, todo, 'The Thermostat');
  await comment(owner, { id: subTodo.ownId }, 'Ask the plumber');
  await owner.ok('PUT', `/todos/${todo.id}`, { title: 'Heating' });
  assert.deepEqual([await found('thermo'), await found('plumber')], [['Heating'], ['Heating']]);
  assert.deepEqual(await stranger.titles('/search?q=thermo'), []);
  await owner.ok('PUT', `/todos/${todo.id}/comments/${id}`, { text: 'The valve' });
  assert.deepEqual([await found('thermo'), await found('valve')], [[], ['Heating']]);
  await owner.ok('DELETE', `/todos/${todo.id}/comments/${id}`);
  assert.deepEqual(await found('valve'), []);
  await owner.ok('POST', '/undo');
  await owner.ok('PUT', `/todos/${subTodo.ownId}`, { parentId: other.id });
  assert.deepEqual([await found('valve'), await found('plumber')], [['Heating'], ['Other']]);
});

test('a todo with 2,000 comments opens on its latest, and its pages reach every one', async (t) => {
  const { owner, clock } = await household(t);
  const comments = Array.from({ length: 2000 }, (_, at) => ({
    text: `Remark ${at}`,
    createdAt: new Date(clock.now - (2000 - at) * MINUTE).toISOString(),
  }));
  await owner.import(JSON.stringify({ format: 'ticklist', todos: [{ title: 'Busy', comments }] }));
  const [todo] = await owner.todos();
  await owner.ok('PUT', `/todos/${todo.id}`, { priority: 1 });
  const texts = comments.map(({ text }) => text);
  assert.deepEqual(await textsOf(owner, todo), texts);
  const pages = [];
  for (let path = `/todos/${todo.id}`; path;) {
    const { text } = await owner.browser.get(path);
    pages.unshift(text.match(/Remark \d+|set the priority/g));
    path = /rel="prev" href="([^"]*)"/.exec(text)?.[1].replace('&amp;', '&');
  }
  assert.deepEqual(pages.at(-1), [...texts.slice(-29), 'set the priority']);
  assert.deepEqual(pages.flat(), [...texts, 'set the priority']);
});

test('the JSON export carries comments with their authors and times, and an import reads them', async (t) => {
  const { owner, editor, stranger, add, clock } = await household(t);
  const todo = await add('Boiler');
  const { subTodo } = await owner.ok('POST', `/todos/${todo.id}/subtodos`, { title: 'Call' });
  const { id } = await comment(editor, todo, 'First');
  clock.now += MINUTE + 1234;
  await editor.ok('PUT', `/todos/${todo.id}/comments/${id}`, { text: 'A "quoted"\nline' });
  await comment(owner, todo, 'Second');
  await comment(owner, { id: subTodo.ownId }, 'Below');
  const { text, json } = await owner.get('/export');
  const later = '2031-03-12T09:01:01.234Z';
  assert.deepEqual(json.todos[0].comments, [
    {
      text: 'A "quoted"\nline',
      userName: 'editor',
      createdAt: '2031-03-12T09:00:00.000Z',
      editedAt: later,
    },
    { text: 'Second', userName: 'owner', createdAt: later, editedAt: null },
  ]);
  assert.deepEqual((await stranger.import(text)).warnings, []);
  const [copy] = await stranger.wholeTodos();
  assert.deepEqual([copy.comments, copy.commentCount], [json.todos[0].comments, 2]);
  assert.deepEqual(copy.subTodos[0].comments, json.todos[0].subTodos[0].comments);
  assert.deepEqual(
    (await commentsOf(stranger, copy)).map(({ userId }) => userId),
    [null, null],
  );
  assert.deepEqual(await stranger.titles('/search?q=below'), ['Boiler']);
  await stranger.ok('POST', '/undo');
  assert.deepEqual(await stranger.todos(), []);

  await owner.ok('DELETE', `/todos/${todo.id}`);
  await owner.import(text);
  const [again] = await owner.todos();
  assert.deepEqual(
    (await commentsOf(owner, again)).map(({ userId }) => userId),
    [null, owner.id],
  );
});

test('comments in Todoist’s, Trello’s and Vikunja’s files become comments, with their times', async (t) => {
  const { owner } = await household(t);
  const at = '2030-05-06T07:08:09.000Z';
  const card = { id: 'c', idList: 'l', name: 'Trello' };
  const action = (text, date) => ({
    type: 'commentCard',
    date,
    memberCreator: { fullName: 'Neighbour' },
    data: { text, card },
  });
  const task = { id: 1, title: 'Vikunja', done: false, due_date: '', done_at: '' };
  const said = {
    comment: '<p>Said</p>',
    author: { username: 'Neighbour' },
    created: at,
    updated: at,
  };
  for (const file of [
    `TYPE,CONTENT,PRIORITY,INDENT,AUTHOR,DATE\ntask,Todoist,4,1,,\nnote,Said,,,Neighbour (17),${at}\n`,
    JSON.stringify({
      name: 'Board',
      lists: [{ id: 'l', name: 'To do' }],
      cards: [card],
      actions: [action('Said', at)],
    }),
    JSON.stringify([{ id: 1, title: 'Project', tasks: [{ ...task, comments: [said] }] }]),
  ])
    await owner.import(file);
  const comments = [{ text: 'Said', userName: 'Neighbour', createdAt: at, editedAt: null }];
  assert.deepEqual(
    (await owner.wholeTodos()).map((todo) => [todo.title, todo.description, todo.comments]),
    ['Todoist', 'Trello', 'Vikunja'].map((title) => [title, '', comments]),
  );
  const long = 'word '.repeat(9000);
  await owner.import(
    JSON.stringify({ format: 'ticklist', todos: [{ title: 'Long', comments: [{ text: long }] }] }),
  );
  const pieces = await textsOf(owner, (await owner.todos('/search?q=long'))[0]);
  assert.deepEqual([pieces.length, pieces.join('')], [3, long]);
});
