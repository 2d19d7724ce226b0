import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RRuleTemporal } from 'rrule-temporal';
import { addDays, dayNumber } from '../../../server/calendar/days.ts';
import { edited, startWithPhone, task, valueIn } from '../../support/dav.js';

const LEAD = 'X-TICKLIST-STARTS-DAYS-BEFORE';
const onDay = (name, day) => `${name};VALUE=DATE:${day}`;
const inBerlin = (name, time) => `${name};TZID=Europe/Berlin:${time}`;
const linesIn = (text, names) =>
  /BEGIN:VTODO[^]*/.exec(text)[0].match(new RegExp(`^(${names})[;:].*`, 'gm')) ?? [];

/** One task at a time, as the web and an app see it. */
async function startWithTask(t) {
  const world = await startWithPhone(t);
  const { web, phone, path, add, todos } = world;
  let count = 0;
  const handle = (id, href) => ({
    id,
    href,
    todo: () => web.todo(id),
    start: async () => (await web.todo(id)).startsOn,
    text: async () => (await phone.get(href)).text,
    lines: async (names = `DTSTART|${LEAD}`) => linesIn((await phone.get(href)).text, names),
    onWeb: (fields) => web.ok('PUT', `/todos/${id}`, fields),
    inApp: (...lines) => phone.edit(href, ...lines),
  });
  async function uploaded(lines, change = (text) => text) {
    const name = `task${(count += 1)}`;
    const sent = change(task(name, `SUMMARY:${name}`, ...lines));
    const { headers } = await phone.put(path + name, sent);
    const { id } = (await todos()).find(({ title }) => title === name);
    return { ...handle(id, path + name), sent, etag: headers.etag };
  }
  async function made(fields) {
    const { id, title } = await add(`todo${(count += 1)}`, fields);
    return handle(id, (await phone.titled(path, title)).href);
  }
  return { ...world, uploaded, made };
}

test('an uploaded DTSTART is the start, unless it only repeats the due date', async (t) => {
  const { uploaded } = await startWithTask(t);
  for (const [start, ...lines] of [
    ['2031-05-01', onDay('DTSTART', 20310501), onDay('DUE', 20310531)],
    ['2031-05-01', onDay('DTSTART', 20310501)],
    ['2031-05-01', 'DTSTART:20310430T220000Z'],
    ['2031-05-01', onDay('DTSTART', 20310501), 'DURATION:P3D'],
    ['2031-05-01', inBerlin('DTSTART', '20310501T080000'), inBerlin('DUE', '20310501T090000')],
    ['2031-05-01', 'DTSTART;TZID=Asia/Tokyo:20310502T010000', inBerlin('DUE', '20310501T230000')],
    [null, onDay('DTSTART', 20310501), onDay('DUE', 20310501)],
    [null, 'DTSTART:20310501T070000Z', inBerlin('DUE', '20310501T090000')],
    [null, onDay('DTSTART', 20310501), onDay('DUE', 20310501), 'RRULE:FREQ=DAILY'],
    [null, onDay('DTSTART', 20310501), 'RRULE:FREQ=DAILY'],
    [null, 'DTSTART:soon', onDay('DUE', 20310501)],
  ]) {
    const one = await uploaded(lines);
    assert.deepEqual([await one.start(), await one.text()], [start, one.sent], lines.join());
  }
  const same = [onDay('DTSTART', 20310501), onDay('DUE', 20310501)];
  const fromTasksOrg = (text) => text.replace('-//A phone', '+//IDN tasks.org//android-1');
  assert.equal(await (await uploaded(same, fromTasksOrg)).start(), '2031-05-01');
  assert.equal(await (await uploaded([...same, 'RRULE:FREQ=DAILY'], fromTasksOrg)).start(), null);
});

test('a start from the web is served in the kind of the due date, and an app can move it and take it off', async (t) => {
  const { web, made } = await startWithTask(t);
  const one = await made({ startsOn: '2031-05-01' });
  assert.deepEqual(await one.lines(), [onDay('DTSTART', 20310501)]);
  await one.onWeb({ dueAt: '2031-05-31T09:00' });
  assert.deepEqual(await one.lines(), [inBerlin('DTSTART', '20310501T000000')]);
  await one.inApp(inBerlin('DTSTART', '20310502T073000'));
  assert.equal(await one.start(), '2031-05-02');
  await one.inApp('DTSTART');
  assert.equal(await one.start(), null);
  await web.ok('POST', '/undo');
  assert.equal(await one.start(), '2031-05-02');
  await one.onWeb({ startsOn: null });
  assert.deepEqual(await one.lines(), []);
});

test('a start on the due day stays one, also if an app drops what it does not know', async (t) => {
  const { made } = await startWithTask(t);
  const one = await made({ startsOn: '2031-05-01', dueAt: '2031-05-01' });
  await one.inApp('SUMMARY:New', LEAD);
  assert.deepEqual(await one.lines(), [onDay('DTSTART', 20310501), `${LEAD}:0`]);
  await one.inApp(onDay('DTSTART', 20310508), onDay('DUE', 20310508), LEAD);
  assert.equal(await one.start(), '2031-05-08');
  await one.inApp(onDay('DTSTART', 20310503));
  assert.deepEqual(await one.lines(), [onDay('DTSTART', 20310503)]);
  await one.inApp(onDay('DTSTART', 20310508));
  assert.equal(await one.start(), '2031-05-08');
  await one.onWeb({ startsOn: null });
  assert.deepEqual([await one.start(), await one.lines(LEAD)], [null, []]);
});

test('an anchor becomes no start, wherever the due date is moved', async (t) => {
  const { made, uploaded } = await startWithTask(t);
  const repeat = await made({ dueAt: '2031-05-01', repeat: 'every week' });
  for (const lines of [
    [onDay('DTSTART', 20310508), onDay('DUE', 20310508)],
    [onDay('DUE', 20310510)],
    [inBerlin('DUE', '20310511T090000')],
    [inBerlin('DUE', '20310502T090000')],
  ]) {
    await repeat.inApp(...lines);
    assert.equal(await repeat.start(), null, lines.join());
  }
  const apple = await uploaded([onDay('DTSTART', 20310501), onDay('DUE', 20310501)]);
  await apple.onWeb({ dueAt: '2031-05-09' });
  assert.deepEqual(await apple.lines(), [onDay('DTSTART', 20310509)]);
});

test('an app’s time on a start survives edits on the web', async (t) => {
  const { uploaded } = await startWithTask(t);
  const one = await uploaded([
    inBerlin('DTSTART', '20310501T073000'),
    inBerlin('DUE', '20310531T090000'),
  ]);
  for (const fields of [
    { title: 'New' },
    { dueAt: '2031-05-20T18:00' },
    { repeat: 'every month' },
    { status: 'complete' },
  ]) {
    await one.onWeb(fields);
    assert.deepEqual(await one.lines(), [inBerlin('DTSTART', '20310501T073000')]);
  }
  const inUtc = await uploaded(['DTSTART:20310501T053000Z', 'DUE:20310531T070000Z']);
  await inUtc.onWeb({ startsOn: '2031-03-20' });
  assert.equal(await inUtc.text(), inUtc.sent.replace('20310501T053000Z', '20310320T063000Z'));
  await inUtc.onWeb({ dueAt: '2031-03-20T07:00' });
  assert.deepEqual(await inUtc.lines(), [inBerlin('DTSTART', '20310320T000000')]);
});

test('a due date that only DTSTART gave stays where it is when the start moves', async (t) => {
  const { uploaded } = await startWithTask(t);
  for (const lines of [
    [onDay('DTSTART', 20310501), 'DURATION:P7D'],
    [onDay('DTSTART', 20310508), 'RRULE:FREQ=WEEKLY'],
  ]) {
    const one = await uploaded(lines);
    await one.onWeb({ startsOn: '2031-05-05' });
    assert.deepEqual((await one.lines('DTSTART|DUE|DURATION')).sort(), [
      onDay('DTSTART', 20310505),
      onDay('DUE', 20310508),
    ]);
  }
});

test('a DTSTART that is too late or of the wrong type is kept, and is served in a valid form', async (t) => {
  const { uploaded } = await startWithTask(t);
  for (const [sent, due, start, served] of [
    [onDay('DTSTART', 20310601), onDay('DUE', 20310531), null, onDay('DTSTART', 20310531)],
    ['DTSTART:20310501T080000Z', onDay('DUE', 20310531), '2031-05-01', onDay('DTSTART', 20310501)],
    [onDay('DTSTART', 20310501), 'DUE:20310531T090000', '2031-05-01', 'DTSTART:20310501T000000'],
    [onDay('DTSTART', 20310531), 'DUE:20310531T090000', null, 'DTSTART:20310531T090000'],
  ]) {
    const one = await uploaded([sent, due]);
    assert.deepEqual(
      [await one.start(), one.etag, await one.lines('[A-Z-]*DTSTART')],
      [start, undefined, [served, `X-TICKLIST-SENT-${sent}`]],
    );
  }
  const one = await uploaded([onDay('DTSTART', 20310520), onDay('DUE', 20310531)]);
  await one.inApp(onDay('DUE', 20310510));
  assert.deepEqual(
    [await one.start(), await one.lines()],
    ['2031-05-10', [onDay('DTSTART', 20310510), `${LEAD}:0`]],
  );
});

test('an upload without If-Match does not undo what the web did to the start', async (t) => {
  const { phone, made } = await startWithTask(t);
  for (const [from, to, lines] of [
    ['2031-05-01', '2031-05-02', [onDay('DTSTART', 20310502)]],
    [null, '2031-05-02', [onDay('DTSTART', 20310502)]],
    ['2031-05-01', null, []],
    ['2031-05-31', null, []],
  ]) {
    const one = await made({ startsOn: from, dueAt: '2031-05-31' });
    const text = await one.text();
    await one.onWeb({ startsOn: to });
    await phone.put(one.href, edited(text, 'SUMMARY:New'));
    assert.deepEqual([await one.start(), await one.lines()], [to, lines]);
  }
});

test('a task that an earlier release stored is served as it was, until its start is changed', async (t) => {
  const { query, uploaded } = await startWithTask(t);
  async function released(lines) {
    const one = await uploaded(lines);
    const [{ data }] = await query(`select dav_data as data from todos where id = ${one.id}`);
    const stored = JSON.parse(data);
    delete stored.meant.start;
    await query(
      `update todos set starts_on = null, dav_data = '${JSON.stringify(stored)}' where id = ${one.id}`,
    );
    return one;
  }
  const start = inBerlin('DTSTART', '20310501T073000');
  const one = await released([start, inBerlin('DUE', '20310531T090000')]);
  assert.deepEqual([await one.start(), await one.text()], [null, one.sent]);
  await one.onWeb({ dueAt: '2031-05-20T09:00' });
  await one.inApp('SUMMARY:New');
  await one.onWeb({ priority: 1 });
  assert.deepEqual([await one.start(), await one.lines()], [null, [start]]);
  await one.inApp(inBerlin('DTSTART', '20310502T073000'));
  assert.equal(await one.start(), '2031-05-02');
});

test('an alarm rings when it did, and an exception skips the same date, once a start is set', async (t) => {
  const { web, uploaded } = await startWithTask(t);
  const one = await uploaded([
    inBerlin('DTSTART', '20310502T090000'),
    inBerlin('DUE', '20310502T090000'),
    'RRULE:FREQ=WEEKLY;BYDAY=FR',
    inBerlin('EXDATE', '20310509T090000'),
    'BEGIN:VALARM',
    'ACTION:DISPLAY',
    'TRIGGER:-PT15M',
    'END:VALARM',
  ]);
  const reminders = () => web.ok('GET', `/todos/${one.id}/reminders`);
  const before = await reminders();
  await one.onWeb({ startsOn: '2031-04-30' });
  assert.deepEqual(await one.lines('DTSTART|RRULE|EXDATE|TRIGGER'), [
    inBerlin('DTSTART', '20310430T000000'),
    'RRULE:FREQ=WEEKLY',
    inBerlin('EXDATE', '20310507T000000'),
    'TRIGGER;RELATED=END:-PT15M',
  ]);
  await one.inApp('SUMMARY:New');
  assert.deepEqual(await reminders(), before);
  const { nextTodo } = await web.ok('PUT', `/todos/${one.id}/complete`);
  assert.deepEqual(
    [nextTodo.startsOn, nextTodo.dueAt],
    ['2031-05-14', '2031-05-16T09:00:00+02:00'],
  );
});

test('an app’s rule is about the start or the due date, whichever it falls on', async (t) => {
  const { web, phone, path, uploaded } = await startWithTask(t);
  for (const day of ['WE', 'FR']) {
    const rule = `RRULE:FREQ=WEEKLY;BYDAY=${day}`;
    const one = await uploaded([onDay('DTSTART', 20310430), onDay('DUE', 20310502), rule]);
    const { nextTodo } = await web.ok('PUT', `/todos/${one.id}/complete`);
    assert.deepEqual([nextTodo.startsOn, nextTodo.dueAt], ['2031-05-07', '2031-05-09']);
    const { text } = (await phone.query(path)).find((each) => each.text.includes(nextTodo.uid));
    assert.deepEqual(linesIn(text, 'DTSTART|RRULE'), [onDay('DTSTART', 20310507), rule]);
  }
});

test('a series that starts with an exception goes on with its start', async (t) => {
  const { uploaded } = await startWithTask(t);
  const one = await uploaded([
    onDay('DTSTART', 20310430),
    onDay('DUE', 20310502),
    'RRULE:FREQ=WEEKLY',
    onDay('EXDATE', 20310430),
  ]);
  assert.equal(await one.start(), '2031-05-07');
  await one.inApp(onDay('EXDATE', '20310430,20310507'));
  assert.deepEqual(await one.lines('DTSTART|DUE'), [
    onDay('DTSTART', 20310514),
    onDay('DUE', 20310516),
  ]);
});

/** The first due days that a library gives when it counts a task's rule from one of its dates. */
function dueDaysFrom(name, text, count) {
  const [[first], [rule]] = [linesIn(text, name.toUpperCase()), linesIn(text, 'RRULE')];
  const [from, due] = [name, 'due'].map((each) => valueIn(text, each).slice(0, 10));
  const lead = dayNumber(due) - dayNumber(from);
  return new RRuleTemporal({ rruleString: `${first.replace('DUE', 'DTSTART')}\n${rule}` })
    .all((_date, at) => at < count)
    .map((date) => addDays(date.toPlainDate().toString(), lead));
}

test('a repeat with a start has the same due dates in an app, whichever date that counts from', async (t) => {
  const { web, made } = await startWithTask(t);
  for (const [repeat, dueAt, startsOn, isShown] of [
    ['every 3 days', '2031-05-02', '2031-04-30', true],
    ['every friday', '2031-05-02T09:00', '2031-04-30', true],
    ['every other friday', '2031-05-02', '2031-04-26', true],
    ['every monday and friday', '2031-05-02', '2031-04-25', true],
    ['every weekday', '2031-05-02T09:00', '2031-05-02', true],
    ['FREQ=MONTHLY;BYMONTHDAY=20', '2031-05-20', '2031-05-01', true],
    ['every year', '2031-05-31', '2031-04-01', true],
    ['every week 3 times', '2031-05-02', '2031-04-30', true],
    ['every week until 2031-05-22', '2031-05-02', '2031-04-30', true],
    ['every week until 2031-05-22', '2031-05-02T09:00', '2031-04-30', true],
    ['every day until 2031-05-04', '2031-05-02', '2031-04-30', false],
    ['every weekday', '2031-05-02', '2031-04-30', false],
    ['every last friday', '2031-05-30', '2031-05-27', false],
    ['every month', '2031-05-01', '2031-04-26', false],
    ['every month', '2031-05-31', '2031-05-26', false],
    ['every year', '2032-03-15', '2032-02-15', false],
  ]) {
    const one = await made({ repeat, dueAt, startsOn });
    const [text, here] = [await one.text(), []];
    assert.equal(valueIn(text, 'dtstart').slice(0, 10), isShown ? startsOn : dueAt, repeat);
    await one.inApp('SUMMARY:New');
    assert.equal(await one.start(), startsOn);
    for (let todo = await one.todo(); todo && here.length < 6;) {
      here.push(todo.dueAt.slice(0, 10));
      todo = (await web.ok('PUT', `/todos/${todo.id}/complete`)).nextTodo;
    }
    for (const name of ['dtstart', 'due'])
      assert.deepEqual(dueDaysFrom(name, text, 6), here, `${repeat}, from ${name}`);
  }
});

test('an occurrence that is moved by itself leaves an app with the days of its series', async (t) => {
  const { made } = await startWithTask(t);
  const one = await made({ repeat: 'every friday', dueAt: '2031-05-02', startsOn: '2031-04-30' });
  await one.inApp('SUMMARY:New');
  await one.onWeb({ dueAt: '2031-05-03', scope: 'one' });
  assert.deepEqual((await one.lines(`DTSTART|RRULE|${LEAD}`)).sort(), [
    onDay('DTSTART', 20310503),
    'RRULE:FREQ=WEEKLY;BYDAY=FR',
    `${LEAD}:2`,
  ]);
});

test('an app that moves a repeat on keeps its start and its rule', async (t) => {
  const { made } = await startWithTask(t);
  for (const [repeat, dtstart, due, startsOn] of [
    ['every friday', 20310507, 20310509, '2031-05-07'],
    ['every weekday', 20310505, 20310505, '2031-05-03'],
  ]) {
    const one = await made({ repeat, dueAt: '2031-05-02', startsOn: '2031-04-30' });
    const before = await one.todo();
    await one.inApp(onDay('DTSTART', dtstart), onDay('DUE', due));
    const after = await one.todo();
    assert.deepEqual([after.startsOn, after.repeat], [startsOn, before.repeat]);
  }
});
