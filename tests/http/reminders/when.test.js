import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { Dav, edited, task } from '../../support/dav.js';
import { startReminding } from '../../support/receivers.js';

const remind = async (user, { id }, fields) =>
  (await user.ok('POST', `/todos/${id}/reminders`, fields)).reminder;
const timesOf = async (user, { id }) =>
  (await user.ok('GET', `/todos/${id}/reminders`)).reminders.map(({ at }) => at);
const told = async (user) =>
  (await user.ok('GET', '/notifications')).notifications.map(({ title }) => title);
const alarm = (trigger) => ['BEGIN:VALARM', 'ACTION:DISPLAY', trigger, 'END:VALARM'];

test('a timed todo reminds at its time, once, unless the user says otherwise', async (t) => {
  const { ann, sentAt, receiver, url } = await startReminding(t);
  const { id } = await ann.add('Call', { dueAt: '2031-03-12T15:00' });
  await ann.add('Only a day', { dueAt: '2031-03-12' });
  assert.deepEqual(await sentAt('2031-03-12T14:59:59'), []);
  assert.deepEqual(await sentAt('2031-03-12T15:00'), ['Call']);
  assert.deepEqual(await sentAt('2031-03-12T15:00:02'), []);
  assert.deepEqual(
    [receiver.requests[0].message, receiver.requests[0].click],
    ['Due today at 15:00.', `${url}/todos/${id}`],
  );
  assert.equal((await ann.ok('GET', '/notifications')).notifications[0].todoId, id);

  await ann.add('Early', { dueAt: '2031-03-12T17:00' });
  await ann.add('Never', { dueAt: '2031-03-12T18:00' });
  assert.equal(
    (await ann.ok('PUT', '/settings', { remindMinutesBefore: 30 })).user.remindMinutesBefore,
    30,
  );
  assert.deepEqual(await sentAt('2031-03-12T16:30'), ['Early']);
  await ann.browser.post('/settings', { method: 'PUT', remindMinutesBefore: '' });
  assert.deepEqual(await sentAt('2031-03-12T19:00'), []);
  assert.deepEqual(await told(ann), ['Early', 'Call']);
});

test('reminders are set in minutes, times or words, and bad ones are refused', async (t) => {
  const { ann, sentAt } = await startReminding(t);
  const [todo, undated] = [
    await ann.add('Call', { dueAt: '2031-03-14T15:00' }),
    await ann.add('Some day'),
  ];
  for (const fields of [
    { minutesBefore: 10 },
    { at: '2 hours before' },
    { at: 'tomorrow 6pm' },
    { at: '8am' },
    { at: '2031-03-12T12:00:00Z' },
    { minutesBefore: 10 },
  ])
    await remind(ann, todo, fields);
  assert.deepEqual(
    await timesOf(ann, todo),
    ['14T14:50', '14T13:00', '13T18:00', '14T08:00', '12T13:00'].map(
      (time) => `2031-03-${time}:00+01:00`,
    ),
  );
  for (const fields of [
    {},
    { at: 'whenever' },
    { at: 'every day' },
    { at: '2031-03-11T09:00' },
    { minutesBefore: -1 },
    { at: '9am', minutesBefore: 5 },
  ])
    assert.equal(
      await ann.status('POST', `/todos/${todo.id}/reminders`, fields),
      400,
      JSON.stringify(fields),
    );
  assert.equal(
    await ann.status('POST', `/todos/${undated.id}/reminders`, { minutesBefore: 5 }),
    400,
  );
  const { id } = await remind(ann, undated, { at: 'in 2 hours' });
  await ann.ok('DELETE', `/todos/${undated.id}/reminders/${id}`);
  assert.deepEqual(await sentAt('2031-03-12T13:00'), ['Call']);
  assert.deepEqual(await sentAt('2031-03-14T14:00'), ['Call', 'Call', 'Call']);
  for (let minutesBefore = 11; minutesBefore < 26; minutesBefore += 1)
    await remind(ann, todo, { minutesBefore });
  assert.equal(await ann.status('POST', `/todos/${todo.id}/reminders`, { minutesBefore: 1 }), 400);
  assert.equal((await ann.todo(todo.id)).version, 1);
});

test('a todo’s page adds and shows them, with htmx and without', async (t) => {
  const { ann } = await startReminding(t);
  const path = `/todos/${(await ann.add('Call', { dueAt: '2031-03-14' })).id}`;
  assert.equal(
    (await ann.browser.post(`${path}/reminders`, { at: '1 day before' })).headers.location,
    path,
  );
  assert.match(
    wordsOf((await ann.htmx.post(`${path}/reminders`, { at: 'friday 7am' })).text),
    /Reminds you 1 day before, tomorrow at 09:00.*Reminds you Fri 14 Mar at 07:00/,
  );
  assert.match(
    (await ann.browser.post(`${path}/reminders`, { at: 'soonish' })).text,
    /id="property-reminders" class="flyout" open>[^]*value="soonish"[^]*is not a time/,
  );
});

test('they follow a new date, an undo and a repeat, across daylight saving', async (t) => {
  const { ann, sentAt } = await startReminding(t);
  await ann.ok('PUT', '/settings', { remindMinutesBefore: null });
  const todo = await ann.add('Bins', { dueAt: '2031-03-23T07:00', repeat: 'every week' });
  await remind(ann, todo, { at: '2031-03-22T18:00' });
  await remind(ann, todo, { minutesBefore: 15 });
  await ann.ok('PUT', `/todos/${todo.id}`, { dueAt: '2031-03-20T08:00' });
  assert.deepEqual(await timesOf(ann, todo), [
    '2031-03-19T19:00:00+01:00',
    '2031-03-20T07:45:00+01:00',
  ]);
  await ann.ok('POST', '/undo');
  assert.deepEqual(await sentAt('2031-03-22T17:59'), []);
  assert.deepEqual(await sentAt('2031-03-22T18:00'), ['Bins']);
  const { nextTodo } = await ann.ok('PUT', `/todos/${todo.id}/complete`);
  assert.deepEqual(await timesOf(ann, nextTodo), [
    '2031-03-29T18:00:00+01:00',
    '2031-03-30T06:45:00+02:00',
  ]);
  assert.deepEqual(await sentAt('2031-03-29T17:59'), []);
  assert.deepEqual(await sentAt('2031-03-30T06:45+02:00'), ['Bins', 'Bins']);
});

test('one that is done, trashed or no longer shared is not sent', async (t) => {
  const { ann, signUp, sentAt } = await startReminding(t);
  const bob = await signUp('Bob');
  const list = await bob.addList('Shared');
  await bob.share(list, ann, 'editor');
  const todos = [];
  for (const title of ['Done', 'Trashed', 'Unshared', 'Restored']) {
    todos.push(
      await ann.add(title, {
        dueAt: '2031-03-12T15:00',
        listId: title === 'Unshared' ? list.id : undefined,
      }),
    );
    await remind(ann, todos.at(-1), { minutesBefore: 0 });
  }
  await ann.add('Under the done one', { dueAt: '2031-03-12T15:00', parentId: todos[0].id });
  await ann.ok('PUT', `/todos/${todos[0].id}/complete`);
  for (const { id } of [todos[1], todos[3]]) await ann.ok('DELETE', `/todos/${id}`);
  await ann.ok('POST', '/undo');
  await bob.ok('DELETE', `/lists/${list.id}/members/${ann.id}`);
  assert.deepEqual(await sentAt('2031-03-12T15:00'), ['Restored']);
  assert.deepEqual(await told(bob), ['Unshared']);
});

test('in a shared list the default goes to the assignee or the maker, and being assigned notifies', async (t) => {
  const { ann, signUp, sentAt, receiver, clock } = await startReminding(t);
  const [bob, vic] = [await signUp('Bob'), await signUp('Vic')];
  const list = await bob.addList('Shared');
  await bob.share(list, ann, 'editor');
  await bob.share(list, vic, 'viewer');
  const fields = { dueAt: '2031-03-12T15:00', listId: list.id, repeat: 'every day' };
  const hers = await bob.add('Hers', { ...fields, assigneeId: ann.id });
  await bob.add('His', { ...fields, assigneeId: bob.id });
  await ann.add('Made by her', fields);
  await remind(vic, hers, { minutesBefore: 0 });
  assert.deepEqual(await timesOf(ann, hers), []);
  assert.deepEqual(await sentAt(clock.now), ['Hers']);
  assert.equal(receiver.requests[0].message, 'Bob assigned this to you.');
  assert.deepEqual(await sentAt('2031-03-12T15:00'), ['Hers', 'Made by her']);
  assert.deepEqual([await told(bob), await told(vic)], [['His'], ['Hers']]);
  await bob.ok('PUT', `/todos/${hers.id}/complete`);
  // She hears of the tick, and the next occurrence is no new assignment.
  assert.deepEqual(await sentAt('2031-03-12T15:01'), ['Hers']);
  assert.equal(receiver.requests.at(-1).message, 'Bob completed this.');
});

test('the digest comes at its time in the user’s zone, and not when it is empty', async (t) => {
  const { ann, sentAt, receiver } = await startReminding(t);
  await ann.ok('PUT', '/settings', { digestAt: '08:00' });
  assert.equal(await ann.status('PUT', '/settings', { digestAt: '25:00' }), 400);
  assert.deepEqual(await sentAt('2031-03-13T08:00'), []);
  await ann.add('Late', { dueAt: '2031-03-13' });
  await ann.add('Bread', { dueAt: '2031-03-14' });
  assert.deepEqual(await sentAt('2031-03-14T07:59'), []);
  assert.deepEqual(await sentAt('2031-03-14T08:00'), [
    'You have 1 todo for today, and 1 todo overdue',
  ]);
  assert.equal(receiver.requests[0].message, '• Bread (today)\n• Late (yesterday)');
  assert.deepEqual(await sentAt('2031-03-30T07:59+02:00'), []);
  assert.deepEqual(await sentAt('2031-03-30T08:00+02:00'), ['You have 2 todos overdue']);
  await ann.ok('PUT', '/settings', { digestAt: null });
  assert.deepEqual(await sentAt('2031-04-01T09:00'), []);
});

test('over CalDAV a member gets the uploaded alarms and their own reminders', async (t) => {
  const { ann, signUp } = await startReminding(t);
  const bob = await signUp('Bob');
  const list = await ann.addList('Shared');
  await ann.share(list, bob, 'editor');
  const [hers, his] = [await Dav.of(ann, 'Ann'), await Dav.of(bob, 'Bob')];
  const href = `${hers.pathOf(list)}a.ics`;
  const triggers = async (phone) => (await phone.get(href)).text.match(/(?<=TRIGGER.*:).*/g) ?? [];
  const sent = task(
    'a',
    'SUMMARY:Call',
    'DUE:20310314T140000Z',
    ...alarm('TRIGGER:-PT15M'),
    ...alarm('TRIGGER;VALUE=DATE-TIME:20310313T170000Z'),
  );
  await hers.put(href, sent);
  const [todo] = await ann.todos();
  assert.deepEqual(await timesOf(ann, todo), [
    '2031-03-14T14:45:00+01:00',
    '2031-03-13T18:00:00+01:00',
  ]);
  assert.equal((await his.get(href)).text, sent);

  const { token } = await his.sync(his.pathOf(list));
  const own = await remind(bob, todo, { minutesBefore: 60 });
  assert.equal((await his.sync(his.pathOf(list), token)).length, 1);
  for (const phone of [his, hers, his]) {
    await phone.edit(href, 'PRIORITY:1');
    assert.deepEqual(await triggers(his), ['-PT15M', '20310313T170000Z', '-PT60M']);
    assert.deepEqual(await triggers(hers), ['-PT15M', '20310313T170000Z']);
    assert.deepEqual(
      [(await timesOf(ann, todo)).length, (await timesOf(bob, todo)).length],
      [2, 1],
    );
  }
  await bob.ok('DELETE', `/todos/${todo.id}/reminders/${own.id}`);
  const [first] = (await ann.ok('GET', `/todos/${todo.id}/reminders`)).reminders;
  await ann.ok('DELETE', `/todos/${todo.id}/reminders/${first.id}`);
  assert.deepEqual(await triggers(his), ['20310313T170000Z']);
  await hers.get(href);
  await hers.put(href, edited(task('a', 'SUMMARY:Call'), 'DUE:20310314T140000Z'));
  assert.deepEqual(await timesOf(ann, todo), []);
});

test('alarms of a file become reminders, JSON carries them, and old ones send no flood', async (t) => {
  const { ann, signUp, sentAt, clock } = await startReminding(t);
  await ann.import(task('old', 'SUMMARY:Old', 'DUE:20300314T140000Z', ...alarm('TRIGGER:-PT15M')));
  await ann.import(
    task('new', 'SUMMARY:New', 'DUE:20310314T140000Z', ...alarm('TRIGGER;RELATED=END:-PT15M')),
  );
  const todo = (await ann.todos()).find(({ title }) => title === 'New');
  await remind(ann, todo, { at: '2031-03-13T18:00' });
  assert.deepEqual(await sentAt(clock.now + 1000), []);
  const bob = await signUp('Bob', 'Europe/Berlin');
  await bob.import((await ann.get('/export')).text);
  const copy = (await bob.todos()).find(({ title }) => title === 'New');
  for (const [user, each] of [
    [ann, todo],
    [bob, copy],
  ])
    assert.deepEqual(await timesOf(user, each), [
      '2031-03-14T14:45:00+01:00',
      '2031-03-13T18:00:00+01:00',
    ]);
  const phone = await Dav.of(bob, 'Bob');
  assert.equal(
    (await phone.titled(phone.pathOf({ id: copy.listId }), 'New')).text.match(/BEGIN:VALARM/g)
      .length,
    2,
  );
});

test('a todo that is too near for its reminder rings when it is due', async (t) => {
  const { ann, sentAt } = await startReminding(t);
  await ann.ok('PUT', '/settings', { remindMinutesBefore: 30 });
  const soon = await ann.add('Soon', { dueAt: '2031-03-12T10:10' });
  await ann.add('In time', { dueAt: '2031-03-12T11:00' });
  const moved = await ann.add('Moved', { dueAt: '2031-03-20' });
  await remind(ann, moved, { at: 'tomorrow 9am' });
  await ann.ok('PUT', `/todos/${moved.id}`, { dueAt: '2031-03-14' });
  assert.deepEqual(await sentAt('2031-03-12T10:10'), ['Soon']);
  assert.deepEqual(await sentAt('2031-03-12T10:30'), ['In time']);
  assert.deepEqual(await sentAt('2031-03-12T11:00'), []);
  assert.deepEqual(await sentAt('2031-03-14T09:00'), ['Moved']);
  await ann.ok('PUT', `/todos/${soon.id}/complete`);
  assert.equal(await ann.status('PUT', `/todos/${soon.id}/snooze`), 409);
});
