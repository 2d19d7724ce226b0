import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client, until } from '../../support/client.js';
import { Dav } from '../../support/dav.js';
import { activityOf, comment, household } from '../../support/household.js';
import { roundAt, startReceiver } from '../../support/receivers.js';
import { MINUTE } from '../../support/server.js';

/** What a user has been told, the oldest first. */
async function toldTo(client) {
  const { notifications } = await client.ok('GET', '/notifications');
  return notifications.map(({ kind, title, body }) => `${kind} | ${title} | ${body}`).reverse();
}

const bellOf = async (client) =>
  /data-unseen="([^"]*)"/.exec((await client.browser.get('/today')).text)?.[1];

/** A household whose editor's messages go to a receiver. */
async function listening(t) {
  const world = await household(t, { TICKLIST_NOTIFY_PRIVATE: 'on' });
  const receiver = await startReceiver(t);
  await receiver.addTo(world.editor);
  await roundAt(world, world.clock.now);
  async function sentAfter(ms) {
    const before = receiver.requests.length;
    await roundAt(world, world.clock.now + ms);
    return receiver.requests.slice(before);
  }
  const hers = (title, fields) =>
    world.editor.add(title, { listId: world.home.id, assigneeId: world.editor.id, ...fields });
  return { ...world, sentAfter, hers };
}

test('a comment tells the assignee, the maker, earlier commenters and those named, and nobody else', async (t) => {
  const { owner, editor, viewer, stranger, home, add, signUp } = await household(t);
  const [first, second] = [await signUp('Next Door'), await signUp('Next')];
  for (const other of [first, second]) await owner.share(home, other, 'editor');
  const todo = await add('Boiler');
  await viewer.ok('PUT', '/settings', { notifyOfAssigned: false });
  await owner.ok('PUT', `/todos/${todo.id}`, { assigneeId: viewer.id });
  await comment(editor, todo, '**One**');
  await comment(owner, todo, 'Two, (+next door) +stranger +me 1+next');
  await comment(first, todo, 'Three, +Next.');
  const heard = async (client) =>
    (await toldTo(client)).map((line) => /“(\w+)/.exec(line)[1]).join();
  assert.deepEqual(await Promise.all([owner, editor, viewer, first, second, stranger].map(heard)), [
    'One,Three',
    'Two,Three',
    'One,Two,Three',
    'Two',
    'Three',
    '',
  ]);
  assert.equal((await toldTo(owner))[0], 'comment | Boiler | editor wrote: “One”');
});

test('the assignee is told of another’s date, tick, deletion or reassignment, and of nothing else', async (t) => {
  const { owner, editor, hers } = await listening(t);
  const path = `/todos/${(await hers('Bins', { dueAt: '2031-03-10' })).id}`;
  await editor.ok('PUT', path, { dueAt: '2031-03-11' });
  await owner.ok('PUT', path, { title: 'Bins out', priority: 1 });
  await owner.ok('PUT', path, { dueAt: '2031-03-21T15:00' });
  await owner.ok('PUT', path, { assigneeId: owner.id });
  await owner.ok('PUT', `/todos/${(await hers('Milk')).id}/complete`);
  await owner.ok('DELETE', `/todos/${(await hers('Jam')).id}`);
  assert.deepEqual(await toldTo(editor), [
    'changed | Bins out | owner moved the date from Tue 11 Mar to Fri 21 Mar at 15:00.',
    'changed | Bins out | owner took this off you.',
    'changed | Milk | owner completed this.',
    'changed | Jam | owner deleted this.',
  ]);
  assert.deepEqual(await toldTo(owner), []);
  const { text } = await editor.browser.get('/notifications');
  assert.match(text, /href="\/lists\/\d+\/activity"><bdi>Jam/);
  assert.doesNotMatch(text, /Snooze/);
});

test('a burst is one message, which waits for a pause but not for ever', async (t) => {
  const { owner, hers, sentAfter, url } = await listening(t);
  const [bins, milk] = [await hers('Bins'), await hers('Milk')];
  await comment(owner, bins, 'Blue or green?');
  assert.deepEqual(await sentAfter(15_000), []);
  await owner.ok('PUT', `/todos/${bins.id}`, { dueAt: '2031-03-14' });
  assert.deepEqual(await sentAfter(15_000), []);
  const [one, ...others] = await sentAfter(5000);
  assert.deepEqual(
    [one.title, one.message, one.click, others],
    [
      'Bins',
      'owner wrote: “Blue or green?”\nowner set the date to Fri 14 Mar.',
      `${url}/todos/${bins.id}#activity`,
      [],
    ],
  );
  const sent = [];
  for (let at = 0; at < 12; at += 1) {
    await comment(owner, at % 2 ? bins : milk, `Remark ${at}`);
    sent.push(...(await sentAfter(15_000)));
  }
  assert.deepEqual(
    sent.map(({ title }) => title),
    ['12 updates in your shared lists'],
  );
});

test('a bulk change of many is one notification', async (t) => {
  const { owner, editor, home, sentAfter } = await listening(t);
  const todos = await editor.quick('Chore +me\n'.repeat(300), { listId: home.id });
  await owner.ok('POST', '/todos/bulk', { ids: todos.map(({ id }) => id), operation: 'complete' });
  assert.deepEqual(await toldTo(editor), [
    'changed | 300 todos of yours | owner completed them, such as “Chore”.',
  ]);
  assert.equal((await sentAfter(MINUTE)).length, 1);
});

test('what is taken back or has gone out of sight before it is sent, is not sent', async (t) => {
  const { owner, editor, home, hers, sentAfter } = await listening(t);
  const todo = await hers('Bins');
  const path = `/todos/${todo.id}`;
  await owner.ok('PUT', `${path}/complete`);
  await owner.ok('POST', '/undo');
  await owner.ok('DELETE', `${path}/comments/${(await comment(owner, todo, 'Regretted')).id}`);
  assert.deepEqual([await toldTo(editor), await sentAfter(MINUTE)], [[], []]);
  const before = await comment(owner, todo, 'Before the move');
  await owner.ok('PUT', path, {
    listId: (await owner.addList('Own')).id,
    title: 'Private title',
    dueAt: '2031-04-01',
  });
  await comment(owner, todo, 'After the move, +editor');
  await owner.ok('PUT', `${path}/comments/${before.id}`, { text: 'Private now' });
  const [{ message, click }, ...others] = await sentAfter(MINUTE);
  assert.deepEqual([message, others], ['owner took this off you.', []]);
  assert.ok(click.endsWith(`/lists/${home.id}/activity`));
  assert.deepEqual(await toldTo(editor), [
    'comment | Bins | owner wrote: “Before the move”',
    'changed | Bins | owner took this off you.',
  ]);
  await comment(owner, await hers('Milk'), 'Before she leaves');
  await owner.ok('DELETE', `/lists/${home.id}/members/${editor.id}`);
  assert.deepEqual([await toldTo(editor), await sentAfter(MINUTE)], [[], []]);
});

test('each kind can be turned off, and a muted list tells nothing but still reminds', async (t) => {
  const { owner, editor, home, add, clock, sentAfter } = await listening(t);
  async function kindsTold() {
    const before = (await toldTo(editor)).length;
    const todo = await add('Bins', { assigneeId: editor.id });
    await comment(owner, todo, 'Please');
    await owner.ok('PUT', `/todos/${todo.id}/complete`);
    return (await toldTo(editor)).slice(before).map((line) => line.split(' ')[0]);
  }
  assert.deepEqual(await kindsTold(), ['assigned', 'comment', 'changed']);
  for (const [setting, left] of [
    ['notifyOfAssigned', ['comment', 'changed']],
    ['notifyOfComments', ['assigned', 'changed']],
    ['notifyOfChanges', ['assigned', 'comment']],
  ]) {
    assert.equal((await editor.ok('PUT', '/settings', { [setting]: false })).user[setting], false);
    assert.deepEqual(await kindsTold(), left);
    await editor.browser.post('/settings', { method: 'PUT', [setting]: 'true' });
  }
  await sentAfter(MINUTE);
  assert.equal((await editor.ok('PUT', `/lists/${home.id}/mute`)).list.isMuted, true);
  assert.equal((await owner.ok('GET', `/lists/${home.id}`)).list.isMuted, false);
  assert.deepEqual(await kindsTold(), []);
  await add('Dentist', {
    assigneeId: editor.id,
    dueAt: new Date(clock.now + 5 * MINUTE).toISOString(),
  });
  assert.deepEqual(
    (await sentAfter(5 * MINUTE)).map(({ title }) => title),
    ['Dentist'],
  );
  await editor.ok('DELETE', `/lists/${home.id}/mute`);
  assert.equal((await kindsTold()).length, 3);
});

test('the bell counts what is unseen, at once, until its todo or all of it is marked as seen', async (t) => {
  const { owner, editor, hers } = await listening(t);
  const [bins, milk] = [await hers('Bins'), await hers('Milk')];
  const stream = await editor.listen(t);
  for (const todo of [bins, bins, milk]) await comment(owner, todo, 'Today?');
  await until(() => stream.text.includes('event: notified'));
  assert.deepEqual([await bellOf(editor), await bellOf(owner)], ['3', undefined]);
  await editor.ok('DELETE', '/notifications/unseen', { todoId: bins.id });
  assert.equal(await bellOf(editor), '1');
  for (let at = 0; at < 10; at += 1) await comment(owner, milk, 'Hello?');
  assert.equal(await bellOf(editor), '9+');
  await editor.ok('DELETE', '/notifications/unseen');
  assert.equal(await bellOf(editor), undefined);
});

test('a change by CalDAV or by a link in a message is an event like any other', async (t) => {
  const { owner, editor, home, add, sentAfter } = await listening(t);
  const todo = await add('Bins', { assigneeId: editor.id });
  const [{ actions }] = await sentAfter(1000);
  const dav = await Dav.of(owner, 'owner');
  const [{ href }] = await dav.sync(dav.pathOf(home));
  await dav.edit(href, 'DUE;VALUE=DATE:20310314');
  await new Client(actions[0].url).ok('POST', '');
  const [done, moved] = await activityOf(owner, `/todos/${todo.id}`);
  assert.deepEqual([done.type, done.userName], ['todo.completed', 'editor']);
  assert.deepEqual(
    [moved.userName, moved.changes],
    ['owner', { dueAt: { from: null, to: '2031-03-14' } }],
  );
  assert.equal((await toldTo(editor)).at(-1), 'changed | Bins | owner set the date to Fri 14 Mar.');
});

test('a quick Undo tells nothing, and a late one tells what holds now', async (t) => {
  const { owner, editor, add, hers, sentAfter } = await listening(t);
  const own = async () => `/todos/${(await hers('Bins', { dueAt: '2031-03-13' })).id}`;
  const many = async () =>
    (await Promise.all(Array.from({ length: 6 }, () => hers('Item')))).map(({ id }) => id);
  for (const [change, correction] of [
    [async () => owner.put(await own(), { assigneeId: owner.id }), 'owner assigned this to you.'],
    [
      async () => owner.put(`/todos/${(await add('Free')).id}`, { assigneeId: editor.id }),
      'owner took this off you.',
    ],
    [
      async () => owner.put(await own(), { dueAt: '2031-03-14' }),
      'owner moved the date from Fri 14 Mar to Thu 13 Mar.',
    ],
    [async () => owner.put(`${await own()}/complete`), 'owner reopened this.'],
    [async () => owner.delete(await own()), 'owner restored this.'],
    [
      async () => owner.post('/todos/bulk', { ids: await many(), operation: 'delete' }),
      'owner restored them, such as “Item”.',
    ],
  ]) {
    const before = await toldTo(editor);
    await change();
    await owner.ok('POST', '/undo');
    assert.deepEqual([await sentAfter(MINUTE), await toldTo(editor)], [[], before], correction);
    await change();
    assert.equal((await sentAfter(MINUTE)).length, 1, correction);
    await owner.ok('POST', '/undo');
    assert.deepEqual(
      (await sentAfter(MINUTE)).map(({ message }) => message),
      [correction],
    );
  }
  const path = await own();
  for (const method of ['PUT', 'DELETE']) await owner.ok(method, `${path}/complete`);
  assert.deepEqual(await sentAfter(MINUTE), []);
});

test('the assignee of a subtodo is told when it goes with its parent', async (t) => {
  const { owner, editor, add, hers } = await listening(t);
  const own = await owner.addList('Own');
  for (const { method, rest = '', body } of [
    { method: 'DELETE' },
    { method: 'PUT', rest: '/complete' },
    { method: 'PUT', body: { listId: own.id } },
  ]) {
    const party = await add('Party');
    await hers('Cake', { parentId: party.id });
    await owner.ok(method, `/todos/${party.id}${rest}`, body);
  }
  assert.deepEqual(await toldTo(editor), [
    'changed | Cake | owner deleted this.',
    'changed | Cake | owner completed the todo that this is under.',
    'changed | Cake | owner took this off you.',
  ]);
});

test('an assignment goes at once, and a run of them that follows is one message', async (t) => {
  const { editor, add, sentAfter } = await listening(t);
  const sent = [];
  for (let at = 0; at < 8; at += 1) {
    await add(`Chore ${at}`, { assigneeId: editor.id });
    sent.push(...(await sentAfter(2000)));
  }
  sent.push(...(await sentAfter(MINUTE)));
  assert.deepEqual(
    sent.map(({ title }) => title),
    ['Chore 0', '7 updates in your shared lists'],
  );
  assert.match(sent[1].message, /^• Chore 1: owner assigned this to you\./);
});

test('an edit changes what was told, and tells whoever it newly names', async (t) => {
  const { owner, editor, viewer, hers, sentAfter } = await listening(t);
  const todo = await hers('Door');
  const { id } = await comment(owner, todo, 'The code is 4711');
  await owner.ok('PUT', `/todos/${todo.id}/comments/${id}`, { text: 'Ask +viewer' });
  for (const client of [editor, viewer])
    assert.deepEqual(await toldTo(client), ['comment | Door | owner wrote: “Ask +viewer”']);
  assert.deepEqual(
    (await sentAfter(MINUTE)).map(({ message }) => message),
    ['owner wrote: “Ask +viewer”'],
  );
  const answer = await editor.browser.post(`/todos/${todo.id}/comments`, { text: 'Thanks' });
  assert.equal(answer.headers.location, `/todos/${todo.id}#comment-${id + 1}`);
  assert.equal(await bellOf(editor), undefined);
});
