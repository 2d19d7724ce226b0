import assert from 'node:assert/strict';
import { test } from 'node:test';
import { byTasksOrg, input, openInApp, openOnWeb, startInMarch } from '../../support/app-inputs.js';
import { calendarOf, edited, task, valueIn, vtodo } from '../../support/dav.js';

const DONE = 'STATUS:COMPLETED';
const inBerlin = (name, time) => `${name};TZID=Europe/Berlin:${time}`;
const NEXT_WEEK = ['Bins 2027-03-08 under Chores 2027-03-08', 'Chores 2027-03-08'];

async function start(t, ...inputs) {
  const started = await startInMarch(t);
  const { web, list, phone, path, put } = started;
  for (const name of inputs) await put(input(name));
  async function assertOpen(expected) {
    assert.deepEqual(await openOnWeb(web, list), expected);
    assert.deepEqual(await openInApp(phone, path), expected);
  }
  return { ...started, assertOpen };
}

for (const name of ['start-before-due', 'rule-names-the-start'])
  for (const way of ['CalDAV', 'an import'])
    test(`${name}.ics is next due on Friday, by ${way}`, async (t) => {
      const { web, list, put, tick } = await start(t);
      await (way === 'CalDAV' ? put(input(name)) : web.import(input(name), { listId: list.id }));
      const { nextTodo } = await tick('Send the report');
      assert.deepEqual([nextTodo.startsOn, nextTodo.dueAt], ['2027-03-11', '2027-03-12']);
    });

/** Rent at 09:00 on the 1st, which is put off from 1 to 20 April, and the task that Tasks.org then has. */
async function putOffRent(t, repeat = 'every month') {
  const started = await start(t);
  const { web, phone, path, add } = started;
  const { id } = await add('Rent', { dueAt: '2027-04-01T09:00', repeat });
  await web.ok('PUT', `/todos/${id}`, { dueAt: '2027-04-20T09:00', scope: 'one' });
  const [{ href, text }] = await phone.query(path);
  const sent = (day, ...lines) =>
    edited(
      edited(
        byTasksOrg(text),
        inBerlin('DTSTART', `${day}T090000`),
        inBerlin('DUE', `${day}T090001`),
      ),
      ...lines,
    );
  return { ...started, id, send: (...task) => phone.put(href, sent(...task)) };
}

test('rent that is put off and renamed in Tasks.org is next due on the 1st', async (t) => {
  const { web, id, send, tick } = await putOffRent(t);
  await send('20270420', 'SUMMARY:The rent');
  const { dueAt, startsOn } = await web.todo(id);
  assert.deepEqual([dueAt, startsOn], ['2027-04-20T09:00:00+02:00', null]);
  assert.equal((await tick('The rent')).nextTodo.dueAt, '2027-05-01T09:00:00+02:00');
});

test('rent that is put off and ticked in Tasks.org is next due on the 1st, however often that is sent', async (t) => {
  const { send, assertOpen, tick } = await putOffRent(t);
  for (let count = 0; count < 3; count += 1)
    assert.equal((await send('20270520')).headers.etag, undefined);
  await assertOpen(['Rent 2027-05-01T09:00:00']);
  await tick('Rent');
  await assertOpen(['Rent 2027-06-01T09:00:00']);
});

test('the first rent, put off in the app itself, is next due on the 1st too', async (t) => {
  const { phone, path, put, assertOpen } = await start(t);
  await put(
    byTasksOrg(task('a', 'SUMMARY:Rent', inBerlin('DUE', '20270401T090001'), 'RRULE:FREQ=MONTHLY')),
  );
  for (const day of ['20270420', '20270520'])
    await phone.edit(`${path}a`, inBerlin('DUE', `${day}T090001`));
  await assertOpen(['Rent 2027-05-01T09:00:00']);
});

test('a repeat that is put off and ticked in Tasks.org keeps its count', async (t) => {
  const { phone, path, send, assertOpen } = await putOffRent(t, 'FREQ=MONTHLY;COUNT=4');
  await send('20270520', 'RRULE:FREQ=MONTHLY;COUNT=2');
  await assertOpen(['Rent 2027-05-01T09:00:00']);
  assert.equal(valueIn((await phone.query(path))[0].text, 'rrule'), 'FREQ=MONTHLY;COUNT=3');
});

test('the same time in the phone’s own zone is no move', async (t) => {
  const { web, id, send } = await putOffRent(t);
  await web.ok('PUT', `/todos/${id}`, { dueAt: '2027-04-22T09:00' });
  await send('20270420', 'DUE;TZID=Europe/London:20270420T080001');
  assert.equal((await web.todo(id)).dueAt, '2027-04-22T09:00:00+02:00');
});

test('the second that Tasks.org adds is dropped from a file too', async (t) => {
  const { web, list, assertOpen } = await start(t);
  const file = task('a', 'SUMMARY:Call', inBerlin('DUE', '20270420T090001'));
  await web.import(file, { listId: list.id });
  await assertOpen(['Call 2027-04-20T09:00:00']);
});

test('an app moves one occurrence to another day, and all of them to another time', async (t) => {
  const { phone, path, put, tick, assertOpen } = await start(t);
  await put(task('a', 'SUMMARY:Gym', inBerlin('DUE', '20270301T180000'), 'RRULE:FREQ=WEEKLY'));
  await phone.edit(`${path}a`, inBerlin('DUE', '20270308T180000'));
  await phone.edit(`${path}a`, inBerlin('DUE', '20270310T190000'));
  await tick('Gym');
  await assertOpen(['Gym 2027-03-15T19:00:00']);
});

test('a repeat that counts from completion does so when an app moves it on', async (t) => {
  const { phone, path, add, assertOpen } = await start(t);
  await add('Filter', { dueAt: '2027-02-25', repeat: 'every! week' });
  const [{ href }] = await phone.query(path);
  await phone.edit(href, 'DUE;VALUE=DATE:20270304', 'DTSTART;VALUE=DATE:20270304');
  await assertOpen(['Filter 2027-03-08']);
});

test('a subtodo that repeats has one open todo, week after week', async (t) => {
  const { tick, assertOpen } = await start(t, 'parent', 'repeating-child');
  for (const day of ['08', '15']) {
    await tick('Bins');
    await tick('Chores');
    await assertOpen(NEXT_WEEK.map((each) => each.replaceAll('08', day)));
  }
});

for (const hasEtags of [true, false])
  for (const order of [
    ['parent', 'repeating-child'],
    ['repeating-child', 'parent'],
  ])
    test(`${order.join(' and then ')} are uploaded as done, ${hasEtags ? 'with' : 'without'} If-Match`, async (t) => {
      const { put, todos, assertOpen } = await start(t);
      const etags = {};
      for (const name of order) etags[name] = (await put(input(name))).headers.etag;
      for (const name of order)
        await put(edited(input(name), DONE), hasEtags ? { 'if-match': etags[name] } : {});
      await assertOpen(NEXT_WEEK);
      const done = (await todos()).filter(({ status }) => status === 'complete');
      const [bins, chores] = ['Bins', 'Chores'].map((name) =>
        done.find(({ title }) => title === name),
      );
      assert.deepEqual([done.length, bins.parentId], [2, chores.id]);
    });

test('an old ETag of a subtodo holds only while the tick above it is all that has happened', async (t) => {
  const { web, phone, path, find, tick } = await start(t, 'parent', 'repeating-child');
  const { text, etag } = await phone.get(`${path}bins`);
  await tick('Chores');
  await web.ok('PUT', `/todos/${(await find('Bins')).id}`, { priority: 1 });
  const answer = await phone.send('PUT', `${path}bins`, edited(text, DONE), { 'if-match': etag });
  assert.equal(answer.status, 412);
});

test('a subtodo that was left open is closed for apps, and Undo or reopening gives the family back', async (t) => {
  const { web, phone, path, tick, assertOpen } = await start(
    t,
    'parent',
    'repeating-child',
    'dated-child',
  );
  const family = (bins, day) => [
    `Bins ${bins} under Chores ${day}`,
    `Chores ${day}`,
    `Pack the bag ${day} under Chores ${day}`,
  ];
  const [before, after] = ['2027-03-01', '2027-03-08'].map((day) => family('2027-03-01', day));
  const { token } = await phone.sync(path);
  await tick('Chores');
  await assertOpen(after);
  const left = (await phone.sync(path, token)).find(({ href }) => href === `${path}bag`);
  assert.equal(valueIn(left.text, 'status'), 'CANCELLED');
  await web.ok('POST', '/undo');
  await assertOpen(before);
  const { todo } = await tick('Chores');
  await web.ok('DELETE', `/todos/${todo.id}/complete`);
  await assertOpen(before);
  await web.ok('POST', '/undo');
  await assertOpen(after);
  await phone.edit(`${path}bag`, 'PRIORITY:1');
  await web.ok('DELETE', `/todos/${todo.id}/complete`);
  await assertOpen(before);
});

const occurrence = ['SUMMARY:Chores', 'DUE;VALUE=DATE:20270301'];
const movedOn = (name) => edited(input(name), 'DUE;VALUE=DATE:20270308');
const skips = {
  'its next date': [movedOn('parent')],
  'an exception': [edited(input('parent'), 'EXDATE;VALUE=DATE:20270301')],
  'its next date, and then the subtodo as it was': [movedOn('parent'), input('dated-child')],
  'its next date, and then the subtodo’s': [movedOn('parent'), movedOn('dated-child')],
  'the subtodo’s next date, and then its own': [movedOn('dated-child'), movedOn('parent')],
  'a done occurrence, after its subtodo was done': [
    edited(input('dated-child'), DONE),
    calendarOf(
      ...vtodo('chores', ...occurrence, 'RRULE:FREQ=WEEKLY'),
      ...vtodo('chores', ...occurrence, 'RECURRENCE-ID;VALUE=DATE:20270301', DONE),
    ),
  ],
};

for (const [way, uploads] of Object.entries(skips))
  test(`a dated subtodo goes along when an app gives its parent ${way}`, async (t) => {
    const { put, assertOpen } = await start(t, 'parent', 'dated-child');
    for (const text of [...uploads, uploads.at(-1)]) await put(text);
    await assertOpen(['Chores 2027-03-08', 'Pack the bag 2027-03-08 under Chores 2027-03-08']);
  });

test('Tasks.org unticks all under a repeat, but a subtodo’s earlier occurrence stays done', async (t) => {
  const { phone, path, put, tick, assertOpen } = await start(t, 'parent', 'repeating-child');
  await tick('Bins');
  const { text } = await phone.get(`${path}bins`);
  await put(byTasksOrg(edited(text, 'STATUS', 'COMPLETED', 'PERCENT-COMPLETE')));
  await put(byTasksOrg(movedOn('parent')));
  await assertOpen(NEXT_WEEK);
});

for (const order of [
  [2, 3],
  [3, 2],
])
  test(`an app’s own next occurrence is the only one, in the order 1, ${order.join(', ')}`, async (t) => {
    const { web, put, find, assertOpen } = await start(t, 'twin-1');
    const { id } = await find('Water the fern');
    await web.ok('PUT', `/todos/${id}`, { assigneeId: web.id });
    await web.ok('POST', `/todos/${id}/subtodos`, { title: 'Mist' });
    for (const number of [...order, ...order]) await put(input(`twin-${number}`));
    await assertOpen(['Mist under Water the fern 2027-03-08', 'Water the fern 2027-03-08']);
    const { uid, assigneeId } = await find('Water the fern');
    assert.deepEqual([uid, assigneeId], ['water2', web.id]);
  });
