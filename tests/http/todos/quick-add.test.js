import assert from 'node:assert/strict';
import { test } from 'node:test';
import habits from '../../cases/quick-add-habits.json' with { type: 'json' };
import phones from '../../cases/quick-add-more.json' with { type: 'json' };
import given from '../../cases/quick-add.json' with { type: 'json' };
import { wordsOf } from '../../support/client.js';
import { startServer } from '../../support/server.js';

// More of each kind that the cases stand for.
const more = [
  ...[
    'Notes from Friday',
    'Read John 3:16',
    'Plan Black Friday',
    'Email May',
    'Buy 2 sat navs',
    'Wait a second',
    'Order 30 February',
    'Upgrade to v1.2',
    'Watch 2001',
    'Meet at the station',
    'Write the weekly',
    'Check p4',
    'Ring Wed',
    'Score was 3-1',
    'Bake 1/2 cake',
    'Pay #nowhere',
    'Thank every volunteer',
    'Ask about "next friday"',
  ].map((text) => ({ text, title: text })),
  { text: 'Call mum at 9am', title: 'Call mum', dueAt: '2031-03-13T09:00:00+01:00' },
  { text: 'Call mum at 21:15', title: 'Call mum', dueAt: '2031-03-12T21:15:00+01:00' },
  { text: 'Buy vitamin A tomorrow', title: 'Buy vitamin A', dueAt: '2031-03-13' },
  { text: 'Pick a Friday', title: 'Pick a Friday' },
  { text: 'Dentist tonight at 8:30', title: 'Dentist', dueAt: '2031-03-12T20:30:00+01:00' },
  { text: 'Dentist tomorrow at 3:30', title: 'Dentist', dueAt: '2031-03-13T15:30:00+01:00' },
  { text: 'Flight tomorrow 03:30', title: 'Flight', dueAt: '2031-03-13T03:30:00+01:00' },
  { text: 'Dentist tomorrow at 9', title: 'Dentist', dueAt: '2031-03-13T09:00:00+01:00' },
  { text: 'Dentist - tomorrow 3 p.m.', title: 'Dentist', dueAt: '2031-03-13T15:00:00+01:00' },
  { text: 'Call mum, 5pm tomorrow', title: 'Call mum', dueAt: '2031-03-13T17:00:00+01:00' },
  { text: 'Meet Sam @ 5pm', title: 'Meet Sam', dueAt: '2031-03-12T17:00:00+01:00' },
  {
    text: 'Stand-up at 9am every weekday',
    title: 'Stand-up',
    dueAt: '2031-03-13T09:00:00+01:00',
    repeats: true,
  },
  { text: 'Rent May 1 every month', title: 'Rent', dueAt: '2031-05-01', repeats: true },
  {
    text: 'Gym every mon tue fri at 18',
    title: 'Gym',
    dueAt: '2031-03-14T18:00:00+01:00',
    repeats: true,
  },
  { text: 'Payroll every 1, 15', title: 'Payroll', dueAt: '2031-03-15', repeats: true },
  { text: 'Tea tonight 5pm', title: 'Tea', dueAt: '2031-03-12T17:00:00+01:00' },
  { text: 'Read USA Today', title: 'Read USA Today' },
  { text: 'Look at 9', title: 'Look at 9' },
  { text: 'Tea in 2 hours', title: 'Tea', dueAt: '2031-03-12T12:00:00+01:00' },
  { text: 'Review next week', title: 'Review', dueAt: '2031-03-17' },
  { text: 'Party 5 July 2032 8pm', title: 'Party', dueAt: '2032-07-05T20:00:00+02:00' },
  { text: 'Party March 12', title: 'Party', dueAt: '2031-03-12' },
  {
    text: '"Friday" tomorrow P3 @a @b',
    title: 'Friday',
    dueAt: '2031-03-13',
    priority: 3,
    labels: ['a', 'b'],
  },
  {
    text: 'Pay rent every 1st #HOME',
    title: 'Pay rent',
    dueAt: '2031-04-01',
    repeats: true,
    list: 'Home',
  },
  { text: 'Water every! 3 days', title: 'Water', dueAt: '2031-03-12', repeats: true },
];

test('a line becomes the todo that the cases name, and its preview says the same', async (t) => {
  const { signUp, clock } = await startServer(t);
  clock.now = Date.parse(given.now);
  const api = await (await signUp('Ada', given.timeZone)).token('write');
  const names = new Map();
  for (const name of given.lists) names.set((await api.addList(name)).id, name);
  const summary = ({ title, dueAt, priority, labels, listId, repeat }) => {
    return { title, dueAt, priority, labels, list: names.get(listId), repeats: repeat !== null };
  };
  const cases = [...given.cases, ...habits.cases, ...phones.cases, ...more];
  for (const { text, now = given.now, next = [], ...fields } of cases) {
    clock.now = Date.parse(now);
    const expected = {
      title: text,
      dueAt: null,
      priority: null,
      labels: [],
      list: undefined,
      repeats: false,
      ...fields,
    };
    const preview = await api.todos(`/todos/quick?text=${encodeURIComponent(text)}`);
    let [todo] = await api.quick(text);
    assert.deepEqual([...preview, todo].map(summary), [expected, expected], text);
    for (const dueAt of next) {
      todo = (await api.ok('PUT', `/todos/${todo.id}/complete`)).nextTodo;
      assert.equal(todo?.dueAt ?? null, dueAt, text);
    }
  }
  assert.equal(
    (await api.todos('/todos?limit=500')).length,
    cases.length + cases.flatMap(({ next = [] }) => next).filter(Boolean).length,
  );
});

test('a todo belongs to the page that it is added in, unless its line says otherwise', async (t) => {
  const { api } = await startServer(t);
  const [home, work] = [await api.addList('Home'), await api.addList('Work')];
  for (const [path, field] of [
    ['/today', 'date" value="today'],
    [`/lists/${home.id}`, `listId" value="${home.id}`],
    ['/todos?label=x', 'label" value="x'],
  ]) {
    assert.match((await api.browser.get(path)).text, new RegExp(`type="hidden" name="${field}"`));
  }
  const todos = await api.quick('Plain\nOwn 2031-05-05 #work @y', {
    listId: home.id,
    date: '2031-03-12',
    label: 'x',
  });
  assert.deepEqual(
    todos.map(({ listId, dueAt, labels }) => [listId, dueAt, labels]),
    [
      [home.id, '2031-03-12', ['x']],
      [work.id, '2031-05-05', ['y', 'x']],
    ],
  );
});

test('the notice says what was understood, in every mode', async (t) => {
  const { api } = await startServer(t);
  const [body, said] = [
    { text: 'Run tomorrow p1 @fit' },
    /Added “Run” to your Inbox\. Due tomorrow\. It has priority 1\. Labelled with “fit”\./,
  ];
  assert.match((await api.post('/todos/quick', body)).json.message, said);
  assert.match(wordsOf((await api.htmx.post('/todos/quick', body)).text), said);
  await api.browser.post('/todos/quick', body);
  assert.match(wordsOf((await api.browser.get('/todos')).text), said);
});

test('`keep` leaves a part’s words in the title', async (t) => {
  const { signUp } = await startServer(t);
  const [api, ben] = [await signUp('Ada'), await signUp('Ben')];
  const home = await api.addList('Home');
  await api.share(home, ben, 'editor');
  const text = 'Mop friday p1 #Home @chore +ben';
  const all = {
    title: 'Mop',
    dueAt: '2031-03-14',
    priority: 1,
    listId: home.id,
    labels: ['chore'],
    assigneeId: ben.id,
  };
  for (const [keep, fields] of Object.entries({
    '': {},
    date: { title: 'Mop friday', dueAt: null },
    'priority,label': { title: 'Mop p1 @chore', priority: null, labels: [] },
    assignee: { title: 'Mop +ben', assigneeId: null },
    // Ben is no member of the Inbox.
    list: { title: 'Mop #Home +ben', listId: 1, assigneeId: null },
  })) {
    const preview = await api.todos(`/todos/quick?${new URLSearchParams({ text, keep })}`);
    for (const todo of [...preview, ...(await api.quick(text, { keep }))])
      assert.partialDeepStrictEqual(todo, { ...all, ...fields }, keep);
  }
  assert.equal((await api.post('/todos/quick', { text, keep: 'title' })).status, 400);
});

test('a pasted list loses its bullets and boxes, and is one change', async (t) => {
  const { api } = await startServer(t);
  const todos = await api.quick(
    '- Milk\r\n  * [ ] Eggs friday\n\n• Tea\n2. Jam\n- [x] Salt\n☐ Rice\n-5 degrees',
  );
  assert.deepEqual(
    todos.map(({ title }) => title),
    ['Milk', 'Eggs', 'Tea', 'Jam', 'Salt', 'Rice', '-5 degrees'],
  );
  assert.deepEqual(await api.titles('/todos?status=complete'), ['Salt']);
  await api.ok('POST', '/undo');
  assert.deepEqual(await api.todos(), []);
});
