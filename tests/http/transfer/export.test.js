import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { startServer } from '../../support/server.js';

const awkward = fc.constantFrom(
  '=1+1',
  "'=x",
  '-',
  '@a',
  '+b',
  '"',
  ',',
  ';',
  '\\',
  '\\n',
  '`p1`',
  '[x]',
  '#',
  '*',
  '<b>',
  'x',
  '(A)',
  'é',
  '日本',
  '🙂',
  'שלום',
  '%20',
  ':',
  'plain',
  '📅 2031-03-04',
  '⏫',
  '#tag',
  '(due:: 2031-03-04)',
  '&#x41;',
);
const words = (separator) =>
  fc
    .array(fc.oneof(awkward, fc.stringMatching(/^[!-~]{1,6}$/)), { minLength: 1, maxLength: 4 })
    .map((parts) => parts.join(separator));
const todo = fc.record({
  title: words(' '),
  description: fc.oneof(words('\n'), words('\n\n- ')),
  status: fc.constantFrom('incomplete', 'complete'),
  priority: fc.constantFrom(null, 1, 2, 3),
  labels: fc.uniqueArray(
    fc
      .oneof(awkward, fc.constantFrom('two words', '2nd', '1️⃣ First', '2031', 'etc.'))
      .filter((label) => !label.includes(',')),
    { maxLength: 3 },
  ),
  listId: fc.constantFrom(1, 2, 3),
  dueAt: fc.constantFrom(
    null,
    '2031-01-31',
    '2032-02-29',
    '2031-03-30T02:30',
    '2031-10-26T00:00',
    '2031-07-01T09:15:30',
    // Both passings of the hours that Berlin and New York repeat.
    '2031-10-26T02:30+02:00',
    '2031-10-26T02:30+01:00',
    '2031-11-02T01:30-04:00',
    '2031-11-02T01:30-05:00',
  ),
  startsOn: fc.constantFrom(null, null, '2031-01-31', '2031-01-24', '2030-12-30'),
  timeZone: fc.constantFrom(null, 'Europe/Berlin', 'America/New_York', 'Asia/Kolkata', 'UTC'),
  repeat: fc.constantFrom(
    null,
    null,
    'every month',
    'every 2 weeks',
    'every weekday',
    'every last friday',
    'every day 9 times',
    'every year until 2040-01-01',
  ),
  repeatFrom: fc.constantFrom('due', 'completion'),
  steps: fc.array(
    fc.record({ title: words(' '), status: fc.constantFrom('incomplete', 'complete') }),
    { maxLength: 3 },
  ),
});

const all = [
  'title',
  'description',
  'status',
  'priority',
  'labels',
  'list',
  'dueAt',
  'startsOn',
  'timeZone',
  'repeat',
  'repeatFrom',
  'repeatStart',
  'createdAt',
  'completedAt',
  'uid',
];
const pick = (record, names) => names.map((name) => record[name]);
const steps = ({ subTodos }, ...more) =>
  subTodos.map((step) => pick(step, ['title', 'status', ...more]));
const isPlain = ({ title }) => !/(^| )([+@]|(due|rec|pri|t|id|p):)/.test(title);

/** What each format can hold of a todo. */
const held = {
  json: (todo) => [
    pick(todo, [...all, 'editedAt', 'dueLocal']),
    steps(todo, 'uid', 'createdAt', 'editedAt', 'completedAt'),
  ],
  csv: (todo) => [pick(todo, all), steps(todo, 'uid')],
  ics: (todo) => [pick(todo, all), steps(todo, 'uid')],
  markdown: (todo) => [
    pick(todo, [
      'title',
      'description',
      'status',
      'priority',
      'labels',
      'list',
      'startsOn',
      'repeat',
      'repeatFrom',
    ]),
    Date.parse(todo.dueAt),
    steps(todo),
  ],
  todotxt: (todo) => [
    pick(todo, ['title', 'status', 'priority', 'startsOn']),
    todo.list.replaceAll(' ', '_'),
    todo.labels.map((label) => label.replaceAll(' ', '_')),
    steps(todo),
  ],
};

for (const [format, heldOf] of Object.entries(held)) {
  test(`what ${format} can hold comes back in a new install`, async (t) => {
    const [from, to] = [
      await (await startServer(t)).signUp('Ada'),
      await (await startServer(t)).signUp('Bo', 'Asia/Tokyo'),
    ];
    for (const name of ['Home #', '=Work, "etc" x', 'Empty']) await from.addList(name);
    for (const { steps, ...fields } of await fc.sample(todo, { seed: 7, numRuns: 160 })) {
      if (format === 'todotxt' && ![fields, ...steps].every(isPlain)) continue;
      // A repeat with no due date is first due in March, after all of these starts.
      const { id } = await from.add(fields.title, fields);
      for (const { title, status } of steps) {
        const { subTodo } = await from.ok('POST', `/todos/${id}/subtodos`, { title });
        await from.ok('PUT', `/todos/${id}/subtodos/${subTodo.id}`, { status });
      }
    }
    const result = await to.import((await from.get(`/export?format=${format}`)).bytes);
    assert.deepEqual([result.format, result.warnings], [format, []]);
    const [sent, got] = [await from.wholeTodos(), await to.wholeTodos()];
    assert.ok(sent.length > 30);
    if (format === 'markdown')
      sent.sort(
        (a, b) =>
          got.findIndex(({ list }) => list === a.list) -
          got.findIndex(({ list }) => list === b.list),
      );
    assert.equal(got.length, sent.length);
    for (const [at, one] of sent.entries()) {
      assert.deepEqual(heldOf(got[at]), heldOf(one));
      if (format === 'todotxt' && !one.timeZone) assert.equal(got[at].dueAt, one.dueAt);
      if (format === 'todotxt' && got[at].repeat)
        assert.deepEqual(
          pick(got[at], ['repeat', 'repeatFrom']),
          pick(one, ['repeat', 'repeatFrom']),
        );
    }
    if (format === 'json')
      assert.deepEqual(
        await to.ok('GET', '/lists').then(({ lists }) => lists.map(({ name }) => name)),
        ['Inbox', '=Work, "etc" x', 'Empty', 'Home #'],
      );
  });
}

test('an export takes the list’s filters, and pages through all of a long one', async (t) => {
  const { api } = await startServer(t);
  await api.quick(`${'Plain\n'.repeat(600)}B p1\nA p1`);
  const { text, headers } = await api.get('/export?format=markdown&priority=1&sortBy=title');
  assert.equal(text, '# Inbox\n\n- [ ] A `p1`\n- [ ] B `p1`\n');
  assert.deepEqual(
    [headers['content-disposition'], headers['transfer-encoding']],
    ['attachment; filename="ticklist.md"', 'chunked'],
  );
  assert.equal((await api.wholeTodos()).length, 602);
  assert.match(
    (await api.get('/export?format=pdf')).json.errors.format,
    /json, csv, todotxt, ics, markdown/,
  );
});

test('JSON keeps a description to the letter', async (t) => {
  const { api } = await startServer(t);
  const description = '    code\u2028line\n\n';
  await api.add('a', { description });
  assert.equal((await api.wholeTodos())[0].description, description);
});

test('a formula stays text in CSV, and iCalendar spells out the end of a month', async (t) => {
  const { api } = await startServer(t);
  await api.add('=1+1', { description: '@SUM(A1)', dueAt: '2031-01-31', repeat: 'every month' });
  assert.match(
    (await api.get('/export?format=csv')).text,
    /^\uFEFFTitle,.*\r\n"'=1\+1","'@SUM\(A1\)",/,
  );
  assert.match(
    (await api.get('/export?format=ics')).text,
    /DTSTART;VALUE=DATE:20310131\r\nRRULE:FREQ=MONTHLY;BYMONTHDAY=28,29,30,31;BYSETPOS=-1\r\n/,
  );
});
