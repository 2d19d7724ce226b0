import assert from 'node:assert/strict';
import { test } from 'node:test';
import { until } from '../../support/client.js';
import {
  byText,
  calendarOf,
  edited,
  refusal,
  startWithPhone,
  task,
  valueIn,
  vtodo,
} from '../../support/dav.js';

const datesOf = (todos) => todos.map(({ status, dueAt }) => `${status} ${dueAt}`);
const WEEKLY = [
  'SUMMARY:Bins',
  'DTSTART;VALUE=DATE:20310313',
  'DUE;VALUE=DATE:20310313',
  'RRULE:FREQ=WEEKLY',
];
const onDay = (day) => [`DTSTART;VALUE=DATE:${day}`, `DUE;VALUE=DATE:${day}`];

test('every field of an upload arrives, shows live, and can be undone', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  const stream = await web.listen(t);
  const sent = task(
    'a',
    'SUMMARY:Pay\\, now',
    'DESCRIPTION:One\\nTwo',
    'PRIORITY:1',
    'CATEGORIES:home,money',
    'DUE;TZID=Asia/Tokyo:20310314T170000',
    'RRULE:FREQ=MONTHLY',
  );
  assert.equal(
    (await phone.put(`${path}a%20%C3%A4@b.ics`, sent, { 'if-none-match': '*' })).status,
    201,
  );
  const [{ title, description, priority, labels, dueAt, timeZone, repeat }] = await todos();
  assert.deepEqual(
    [title, description, priority, labels, dueAt, timeZone, repeat],
    [
      'Pay, now',
      'One\nTwo',
      1,
      ['home', 'money'],
      '2031-03-14T09:00:00+01:00',
      'Asia/Tokyo',
      'FREQ=MONTHLY',
    ],
  );
  await until(() => stream.changes() > 0);
  const [{ href }] = await phone.query(path);
  assert.equal(href, `${path}a%20%C3%A4@b.ics`);
  await phone.edit(href, 'SUMMARY:Paid', 'CATEGORIES', 'RRULE');
  assert.deepEqual(
    (await todos()).map((todo) => [todo.title, todo.labels, todo.repeat]),
    [['Paid', [], null]],
  );
  await web.ok('POST', '/undo');
  assert.equal((await phone.get(href)).text, sent);
  await web.ok('POST', '/undo');
  assert.equal((await phone.send('GET', href)).status, 404);
});

test('preconditions and names hold', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  const [a, sent] = [`${path}a.ics`, task('a', 'SUMMARY:A')];
  const put = async (...request) => refusal(await phone.send('PUT', ...request));
  const { etag } = (await phone.put(a, sent)).headers;
  assert.equal((await phone.send('GET', a, undefined, { 'if-none-match': etag })).status, 304);
  assert.equal(await put(a, sent, { 'if-none-match': '*' }), '412');
  assert.equal(await put(`${path}b.ics`, sent), '409 c:no-uid-conflict');
  assert.equal(await put(a, task('b', 'SUMMARY:B')), '409 c:no-uid-conflict');
  assert.equal(await put(`${path}b.ics`, task('b'), { 'if-match': etag }), '412');
  assert.equal(await put(`${phone.home}nowhere/b.ics`, task('b')), '409');
  const racing = await Promise.all(
    [1, 2, 3].map((n) => phone.send('PUT', a, edited(sent, `SUMMARY:${n}`), { 'if-match': etag })),
  );
  assert.deepEqual(
    racing.map(({ status }) => status).sort((x, y) => x - y),
    [204, 412, 412],
  );
  assert.equal(refusal(await phone.send('DELETE', a, undefined, { 'if-match': etag })), '412');

  const [{ id }] = await todos();
  assert.equal((await phone.send('DELETE', a)).status, 204);
  assert.equal((await web.todos('/trash')).length, 1);
  await phone.put(`${path}again.ics`, sent);
  assert.deepEqual([(await todos())[0].id, await web.todos('/trash')], [id, []]);
  assert.equal((await phone.get(`${path}again.ics`)).text, sent);
  await web.ok('PUT', `/todos/${id}`, { listId: (await web.addList('Work')).id });
  assert.equal(await put(`${path}again.ics`, sent), '412');
  await phone.put(`${path}again.ics`, sent, { 'if-none-match': '*' });
});

test('MOVE takes a todo and its subtodos to another list, or to another name', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  const other = await web.addList('Work');
  const there = phone.pathOf(other);
  await phone.put(`${path}a.ics`, task('a', 'SUMMARY:A'));
  await phone.put(`${path}b.ics`, task('b', 'SUMMARY:B', 'RELATED-TO:a'));
  await phone.put(`${there}taken.ics`, task('c', 'SUMMARY:C'));
  const [{ id }] = await todos();
  const { token } = await phone.sync(path);
  const move = async (from, to, headers) =>
    (
      await phone.send('MOVE', from, undefined, {
        destination: new URL(to, phone.url).href,
        ...headers,
      })
    ).status;
  assert.equal(await move(`${path}a.ics`, `${there}taken.ics`, { overwrite: 'F' }), 412);
  assert.equal(await move(`${path}a.ics`, `${there}a.ics`), 201);
  assert.equal(await move(`${path}b.ics`, `${there}new.ics`), 201);
  assert.equal(await move(`${path}c.ics`, `${there}c.ics`), 404);
  const moved = await web.todo(id);
  assert.deepEqual([moved.listId, moved.subTodoCount], [other.id, 1]);
  assert.deepEqual(
    (await phone.sync(path, token)).map(({ status }) => status),
    [404, 404],
  );
  assert.equal(valueIn((await phone.get(`${there}new.ics`)).text, 'related-to'), 'a');
});

test('past five levels a task hangs at the fifth and keeps its link, in whatever order they come', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  const down = [0, 1, 2, 3, 4, 5, 6, 7];
  for (const [name, levels] of Object.entries({ down, up: down.toReversed() })) {
    for (const n of levels)
      await phone.put(
        `${path}${name}${n}`,
        task(name + n, `SUMMARY:${name}${n}`, ...(n ? [`RELATED-TO:${name}${n - 1}`] : [])),
      );
    const top = await web.todo((await todos()).find(({ title }) => title === `${name}0`).id);
    assert.deepEqual(
      top.subTodos.map(({ depth }) => depth),
      [1, 2, 3, 4, 5, 5, 5],
    );
    for (const n of levels.filter(Boolean))
      assert.equal(
        valueIn((await phone.get(`${path}${name}${n}`)).text, 'related-to'),
        `${name}${n - 1}`,
      );
  }
});

test('a parent and its child can change places, and none goes under itself', async (t) => {
  const { phone, path, todos } = await startWithPhone(t);
  await phone.put(`${path}a`, task('a', 'SUMMARY:A', 'RELATED-TO:a'));
  await phone.put(`${path}b`, task('b', 'SUMMARY:B', 'RELATED-TO:a'));
  await phone.edit(`${path}a`, 'RELATED-TO:b');
  await phone.edit(`${path}b`, 'RELATED-TO');
  const [a, b] = await todos();
  assert.deepEqual([a.parentId, b.parentId], [b.id, null]);
});

test('order goes both ways, and a move on the web renumbers one task', async (t) => {
  const { web, list, phone, path, add, todos } = await startWithPhone(t);
  for (const [title, order] of [
    ['C', 30],
    ['A', 10],
    ['B', 20],
  ])
    await phone.put(
      `${path}${title}`,
      task(title, `SUMMARY:${title}`, `X-APPLE-SORT-ORDER:${order}`),
    );
  await add('D');
  const onWeb = async () => (await web.titles(`/lists/${list.id}?sortBy=position`)).join('');
  const onPhone = async () =>
    (await phone.query(path))
      .map(({ text }) => [Number(valueIn(text, 'x-apple-sort-order')), valueIn(text, 'summary')])
      .sort(([a], [b]) => a - b)
      .map(([, title]) => title)
      .join('');
  assert.deepEqual([await onWeb(), await onPhone()], ['ABCD', 'ABCD']);
  const { token } = await phone.sync(path);
  await web.ok('PUT', `/todos/${(await todos())[3].id}/position`, { move: 'top' });
  assert.equal((await phone.sync(path, token)).length, 1);
  assert.equal(await onPhone(), 'DABC');
  await phone.edit(`${path}C`, 'X-APPLE-SORT-ORDER:15');
  assert.deepEqual([await onWeb(), await onPhone()], ['DACB', 'DACB']);
});

const ways = {
  'the same task with a later date': [
    [['bins', edited(task('bins', ...WEEKLY), ...onDay(20310320))]],
    ['incomplete 2031-03-20'],
  ],
  'that, and a done copy': [
    [
      ['copy', edited(task('copy', ...WEEKLY), 'RRULE', 'STATUS:COMPLETED')],
      ['bins', edited(task('bins', ...WEEKLY), ...onDay(20310320))],
    ],
    ['incomplete 2031-03-20', 'complete 2031-03-13'],
  ],
  'a new open task, and the old one done without its rule': [
    [
      ['next', edited(task('next', ...WEEKLY), ...onDay(20310320))],
      ['bins', edited(task('bins', ...WEEKLY), 'RRULE', 'STATUS:COMPLETED')],
    ],
    ['complete 2031-03-13', 'incomplete 2031-03-20'],
  ],
  'the task done with its rule, and then a twin of its successor': [
    [
      ['bins', task('bins', ...WEEKLY, 'STATUS:COMPLETED')],
      ['next', edited(task('next', ...WEEKLY), ...onDay(20310320))],
    ],
    ['complete 2031-03-13', 'incomplete 2031-03-20'],
  ],
  'the series with a done occurrence': [
    [
      [
        'bins',
        calendarOf(
          ...vtodo('bins', ...WEEKLY),
          ...vtodo(
            'bins',
            'RECURRENCE-ID;VALUE=DATE:20310313',
            'SUMMARY:Bins',
            ...onDay(20310313),
            'STATUS:COMPLETED',
          ),
        ),
      ],
    ],
    ['incomplete 2031-03-20', 'complete 2031-03-13'],
  ],
};

for (const [way, [uploads, expected]] of Object.entries(ways)) {
  test(`a repeat is completed once by ${way}`, async (t) => {
    const { web, phone, path, todos } = await startWithPhone(t);
    await phone.put(`${path}bins`, task('bins', ...WEEKLY));
    for (const [name, text] of [...uploads, ...uploads]) await phone.put(path + name, text);
    const all = await todos();
    assert.deepEqual(datesOf(all), expected);
    const served = (await phone.query(path)).map(({ text }) => [
      valueIn(text, 'due'),
      valueIn(text, 'rrule'),
    ]);
    assert.deepEqual(
      served.filter(([, rule]) => rule),
      [['2031-03-20', 'FREQ=WEEKLY']],
    );
    const { nextTodo } = await web.ok(
      'PUT',
      `/todos/${all.find(({ status }) => status === 'incomplete').id}/complete`,
    );
    assert.equal(nextTodo.dueAt, '2031-03-27');
  });
}

test('a successor carries alarms and kept properties, with its times moved along', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  const alarm = (trigger) => ['BEGIN:VALARM', 'ACTION:DISPLAY', trigger, 'END:VALARM'];
  await phone.put(
    `${path}a`,
    task(
      'a',
      'SUMMARY:Call',
      'DTSTART;TZID=Europe/Berlin:20310327T080000',
      'DUE;TZID=Europe/Berlin:20310327T090000',
      'RRULE:FREQ=WEEKLY',
      'STATUS:IN-PROCESS',
      'X-MINE:kept',
      ...alarm('TRIGGER:-PT5M'),
      ...alarm('TRIGGER;VALUE=DATE-TIME:20310327T070000Z'),
    ),
  );
  await web.ok('PUT', `/todos/${(await todos())[0].id}/complete`);
  const next = (await phone.query(path)).find(({ href }) => href !== `${path}a`);
  for (const line of [
    'DTSTART;TZID=Europe/Berlin:20310403T080000',
    'DUE;TZID=Europe/Berlin:20310403T090000',
    'STATUS:NEEDS-ACTION',
    'X-MINE:kept',
    'TRIGGER:-PT5M',
    'TRIGGER;VALUE=DATE-TIME:20310403T060000Z',
  ])
    assert.ok(next.text.includes(`\r\n${line}\r\n`), line);
  assert.notEqual(valueIn(next.text, 'uid'), 'a');
  assert.match((await web.get('/export?format=ics')).text, /X-MINE:kept[^]*TRIGGER:-PT5M/);
});

test('twins of one UID or one name, which an import or a move can make, still sync', async (t) => {
  const { web, list, phone, path } = await startWithPhone(t);
  const other = await web.addList('Work');
  await phone.put(`${path}a.ics`, task('a', 'SUMMARY:Here'));
  await phone.put(`${phone.pathOf(other)}a.ics`, task('a', 'SUMMARY:There'));
  await phone.put(`${phone.pathOf(other)}b.ics`, task('b', 'SUMMARY:Child', 'RELATED-TO:a'));
  const { token } = await phone.sync(path);
  await web.ok('PUT', `/todos/${(await web.todos(`/lists/${other.id}`))[0].id}`, {
    listId: list.id,
  });
  const all = await phone.sync(path, token);
  assert.equal(new Set(all.map(({ href }) => href)).size, 3);
  assert.equal(new Set(all.map(({ text }) => valueIn(text, 'uid'))).size, 3);
  assert.equal(valueIn((await phone.get(`${path}a.ics`)).text, 'summary'), 'Here');
  const there = await phone.titled(path, 'There');
  assert.equal(
    valueIn((await phone.titled(path, 'Child')).text, 'related-to'),
    valueIn(there.text, 'uid'),
  );
  await phone.edit(there.href, 'SUMMARY:Edited');
  assert.deepEqual((await web.titles(`/lists/${list.id}`)).sort(byText), ['Edited', 'Here']);
});

test('an upload without If-Match keeps what the web has changed since it was fetched', async (t) => {
  const { web, phone, path, add } = await startWithPhone(t);
  const { id } = await add('Old', { dueAt: '2031-03-14T09:00' });
  const [{ href, text }] = await phone.query(path);
  await web.ok('PUT', `/todos/${id}`, {
    description: 'Later',
    labels: ['w'],
    dueAt: '2031-03-15T09:00',
  });
  await web.ok('POST', `/todos/${id}/reminders`, { minutesBefore: 5 });
  await phone.put(href, edited(text, 'SUMMARY:New'));
  const { title, description, labels } = await web.todo(id);
  assert.deepEqual([title, description, labels], ['New', 'Later', ['w']]);
  const now = (await phone.get(href)).text;
  assert.deepEqual(
    ['summary', 'description', 'categories', 'due'].map((name) => valueIn(now, name)),
    ['New', 'Later', 'w', '2031-03-15T09:00:00'],
  );
  assert.match(now, /TRIGGER;RELATED=END:-PT5M/);
});

test('a parent that is moved by DELETE and PUT loses no subtodo, and doubles none', async (t) => {
  const { web, list, phone, path } = await startWithPhone(t);
  const other = await web.addList('Work');
  const texts = {
    p: task('p', 'SUMMARY:P'),
    stays: task('stays', 'SUMMARY:Stays', 'RELATED-TO:p'),
    goes: task('goes', 'SUMMARY:Goes', 'RELATED-TO:p'),
  };
  for (const name in texts) await phone.put(path + name, texts[name]);
  for (const name of ['p', 'goes'])
    assert.equal((await phone.send('DELETE', path + name)).status, 204);
  for (const name of ['p', 'goes']) await phone.put(phone.pathOf(other) + name, texts[name]);
  assert.deepEqual(await web.titles(`/lists/${list.id}?subTodos=true`), ['Stays']);
  assert.deepEqual(
    (await web.todos(`/lists/${other.id}`)).map(({ title, subTodoCount }) => [title, subTodoCount]),
    [['P', 1]],
  );
});

test('a start keeps its day, and takes the kind of a new due date', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  for (const [name, { lines, edit, expected }] of Object.entries({
    day: {
      lines: ['DTSTART;VALUE=DATE:20310301', 'DUE;VALUE=DATE:20310310'],
      edit: { dueAt: '2031-03-12T15:00' },
      expected: 'DTSTART;TZID=Europe/Berlin:20310301T000000',
    },
    time: {
      lines: ['DTSTART:20310301T080000Z', 'DUE:20310310T090000Z'],
      edit: { dueAt: '2031-03-12' },
      expected: 'DTSTART;VALUE=DATE:20310301',
    },
    floating: {
      lines: ['DTSTART:20310301T080000', 'DUE:20310310T090000'],
      edit: { dueAt: '2031-03-12T09:00' },
      expected: 'DTSTART;TZID=Europe/Berlin:20310301T080000',
    },
    zone: {
      lines: [
        'DTSTART;TZID=Europe/Berlin:20310310T080000',
        'DUE;TZID=Europe/Berlin:20310310T090000',
        'RRULE:FREQ=DAILY',
      ],
      edit: { timeZone: 'Asia/Tokyo' },
      expected: 'DTSTART;TZID=Europe/Berlin:20310310T080000',
    },
  })) {
    const href = path + name;
    await phone.put(href, task(name, ...lines));
    await web.ok('PUT', `/todos/${(await todos()).at(-1).id}`, edit);
    assert.equal(/BEGIN:VTODO[^]*(DTSTART.*)/.exec((await phone.get(href)).text)[1], expected);
  }
});

test('a rule counts from the start, and its next occurrence is none that was taken out', async (t) => {
  const { web, phone, path, todos } = await startWithPhone(t);
  await phone.put(
    `${path}a`,
    task(
      'a',
      'DTSTART;VALUE=DATE:20310317',
      'DUE;VALUE=DATE:20310321',
      'RRULE:FREQ=WEEKLY;BYDAY=MO;COUNT=4',
      'EXDATE;VALUE=DATE:20310324',
    ),
  );
  const { url } = (await web.ok('POST', '/feeds')).feed;
  assert.deepEqual((await (await fetch(url)).text()).match(/(?<=DTSTART;VALUE=DATE:)\d+/g), [
    '20310321',
    '20310404',
    '20310411',
  ]);
  await web.ok('PUT', `/todos/${(await todos())[0].id}/complete`);
  const { text } = (await phone.query(path)).find(({ href }) => href !== `${path}a`);
  assert.deepEqual(
    ['dtstart', 'due', 'rrule'].map((name) => valueIn(text, name)),
    ['2031-03-31', '2031-04-04', 'FREQ=WEEKLY;COUNT=2;BYDAY=MO'],
  );
});
