import assert from 'node:assert/strict';
import { test } from 'node:test';
import { byTasksOrg, input, startInMarch } from '../../support/app-inputs.js';
import { byText, Dav, task } from '../../support/dav.js';
import { startReminding } from '../../support/receivers.js';

const alarm = (trigger, words = 'Reminder') => [
  'BEGIN:VALARM',
  'ACTION:DISPLAY',
  `DESCRIPTION:${words}`,
  trigger,
  'END:VALARM',
];
const fromEnd = (length, words) => alarm(`TRIGGER;RELATED=END:${length}`, words);
const TASKS_ORG = 'Default Tasks.org description';
const triggersIn = (text) => text.match(/(?<=^TRIGGER.*:).*/gm) ?? [];
const remindersOf = async (web, { id }) =>
  (await web.ok('GET', `/todos/${id}/reminders`)).reminders;
const timesOf = async (web, todo) =>
  (await remindersOf(web, todo)).map(({ at }) => at.slice(5, 16));

test('the alarms that Tasks.org gives a day ring in the morning, and not at midnight', async (t) => {
  const { ann, sentAt } = await startReminding(t);
  const [list, phone] = [await ann.addList('Home'), await Dav.of(ann, 'Ann')];
  const alarms = ['PT0S', 'P1D'].flatMap((length) => fromEnd(length, TASKS_ORG));
  const sent = byTasksOrg(task('a', 'SUMMARY:Bins', 'DUE;VALUE=DATE:20310313', ...alarms));
  await phone.put(`${phone.pathOf(list)}a`, sent);
  assert.equal((await phone.get(`${phone.pathOf(list)}a`)).text, sent);
  for (const day of ['2031-03-13', '2031-03-14']) {
    assert.deepEqual(await sentAt(`${day}T08:59`), []);
    assert.deepEqual(await sentAt(`${day}T09:00`), ['Bins']);
  }
});

test('an alarm on a plain day rings at night only if it names that time, by CalDAV and from a file', async (t) => {
  const { web, list, put, find } = await startInMarch(t);
  const day = 'DUE;VALUE=DATE:20270310';
  const onStart = alarm('TRIGGER;RELATED=START:PT0S', TASKS_ORG);
  const cases = [
    ['03-10T08:45', day, ...fromEnd('-PT15M')],
    ['03-09T09:00', day, ...fromEnd('-P1D')],
    ['03-09T18:00', day, ...fromEnd('-PT6H')],
    ['03-10T08:00', day, ...fromEnd('PT8H')],
    ['03-10T05:00', day, ...fromEnd('PT5H')],
    ['03-10T10:00', day, ...fromEnd('PT1H', TASKS_ORG)],
    ['03-28T09:00', 'DUE;VALUE=DATE:20270328', ...fromEnd('PT0S')],
    ['03-08T09:00', day, 'DTSTART;VALUE=DATE:20270308', ...onStart],
    [
      '03-08T09:00',
      'DUE;TZID=Europe/Berlin:20270310T150001',
      'DTSTART;TZID=Europe/Berlin:20270308T000000',
      ...onStart,
    ],
    ['03-10T02:00', day, ...alarm('TRIGGER;VALUE=DATE-TIME:20270310T010000Z')],
  ];
  for (const [number, [expected, ...lines]] of cases.entries()) {
    const [sent, filed] = [`sent${number}`, `filed${number}`];
    await put(task(sent, `SUMMARY:${sent}`, ...lines));
    await web.import(task(filed, `SUMMARY:${filed}`, ...lines), { listId: list.id });
    for (const title of [sent, filed])
      assert.deepEqual([title, await timesOf(web, await find(title))], [title, [expected]]);
  }
});

test('a due day that Tasks.org writes as midnight, beside a start time, is a day', async (t) => {
  const { web, phone, path, put, find } = await startInMarch(t);
  const dates = [
    'DTSTART;TZID=Europe/Berlin:20270308T140000',
    'DUE;TZID=Europe/Berlin:20270310T000000',
  ];
  const sent = byTasksOrg(task('a', 'SUMMARY:A', ...dates, ...fromEnd('PT0S', TASKS_ORG)));
  await put(sent);
  const todo = await find('A');
  assert.deepEqual([todo.startsOn, todo.dueAt], ['2027-03-08', '2027-03-10']);
  assert.deepEqual(await timesOf(web, todo), ['03-10T09:00']);
  assert.equal((await phone.get(`${path}a`)).text, sent);
});

test('a reminder on a plain day is served as its instant, and goes on following the date', async (t) => {
  const { web, phone, path, add } = await startInMarch(t);
  const todo = await add('Call', { dueAt: '2027-03-10' });
  await web.ok('POST', `/todos/${todo.id}/reminders`, { minutesBefore: 0 });
  const [{ href }] = await phone.query(path);
  const triggers = async () => triggersIn((await phone.get(href)).text);
  assert.deepEqual(await triggers(), ['20270310T080000Z']);
  await phone.edit(href, 'PRIORITY:1');
  await web.ok('PUT', `/todos/${todo.id}`, { dueAt: '2027-04-10' });
  assert.deepEqual(await triggers(), ['20270410T070000Z']);
  await phone.edit(href, 'DUE;VALUE=DATE:20270412');
  assert.deepEqual(
    [await triggers(), await timesOf(web, todo)],
    [['20270412T070000Z'], ['04-12T09:00']],
  );
  await web.ok('PUT', `/todos/${todo.id}`, { dueAt: '2027-04-12T15:00' });
  assert.deepEqual(await triggers(), ['PT0M']);
  await phone.edit(href, 'PRIORITY:5');
  await web.ok('PUT', `/todos/${todo.id}`, { dueAt: '2027-04-13' });
  assert.deepEqual(await triggers(), ['20270413T070000Z']);
  await web.ok('DELETE', `/todos/${todo.id}/reminders/${(await remindersOf(web, todo))[0].id}`);
  assert.deepEqual(await triggers(), []);
});

test('no alarm counts from a date that was cleared, and it comes back with a date', async (t) => {
  const { web, phone, path, put, find } = await startInMarch(t);
  await put(input('relative-alarm'));
  const { id } = await find('Call the vet');
  await web.ok('PUT', `/todos/${id}`, { dueAt: null });
  assert.doesNotMatch((await phone.get(`${path}call`)).text, /VALARM/);
  assert.doesNotMatch((await web.get('/export?format=ics')).text, /VALARM/);
  await web.ok('PUT', `/todos/${id}`, { dueAt: '2027-03-11T10:00' });
  assert.deepEqual(triggersIn((await phone.get(`${path}call`)).text), ['-PT15M']);
});

test('an iCalendar export has the user’s reminders once each, and none that was removed or is another’s', async (t) => {
  const { web, list, path, signUp, add, put, find } = await startInMarch(t);
  const bob = await signUp('Bob');
  await web.share(list, bob, 'editor');
  const remind = (user, { id }, fields) => user.ok('POST', `/todos/${id}/reminders`, fields);
  await put(
    task('a', 'SUMMARY:Sent', 'DUE:20270310T100000Z', ...fromEnd('-PT5M'), ...fromEnd('-PT15M')),
  );
  const [sent, day] = [await find('Sent'), await add('Day', { dueAt: '2027-03-12' })];
  await web.ok('DELETE', `/todos/${sent.id}/reminders/${(await remindersOf(web, sent))[0].id}`);
  await remind(web, sent, { at: '2027-03-09T18:00' });
  await remind(web, day, { minutesBefore: 30 });
  await remind(bob, sent, { minutesBefore: 60 });
  await (await Dav.of(bob, 'Bob')).edit(`${path}a`, 'PRIORITY:1');
  const { text } = await web.get('/export?format=ics');
  assert.deepEqual(triggersIn(text), ['-PT15M', '20270309T170000Z', '20270312T073000Z']);
  const other = await signUp('Cy');
  await other.import(text);
  const copies = await other.todos('/todos?sortBy=id&orderBy=asc');
  assert.deepEqual(await Promise.all(copies.map((copy) => timesOf(other, copy))), [
    ['03-10T10:45', '03-09T18:00'],
    ['03-12T08:30'],
  ]);
});

test('an alarm on a plain day stays its maker’s when a member in another zone sends it back', async (t) => {
  const { ann, signUp } = await startReminding(t);
  const [list, bob] = [await ann.addList('Home'), await signUp('Bob', 'America/New_York')];
  await ann.share(list, bob, 'editor');
  const [anns, bobs] = [await Dav.of(ann, 'Ann'), await Dav.of(bob, 'Bob')];
  const days = ['DTSTART;VALUE=DATE:20310314', 'DUE;VALUE=DATE:20310316'];
  const alarms = [...fromEnd('PT0S'), ...alarm('TRIGGER;RELATED=START:PT0S')];
  await anns.put(`${anns.pathOf(list)}a`, task('a', 'SUMMARY:Bins', ...days, ...alarms));
  const [todo] = await ann.todos();
  for (const [phone, line] of [
    [bobs, 'PRIORITY:1'],
    [anns, 'PRIORITY:5'],
  ]) {
    await phone.edit(`${phone.pathOf(list)}a`, line);
    assert.deepEqual((await timesOf(ann, todo)).sort(byText), ['03-14T09:00', '03-16T09:00']);
    assert.deepEqual(await timesOf(bob, todo), []);
  }
});
