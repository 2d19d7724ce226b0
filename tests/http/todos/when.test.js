import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { startServer } from '../../support/server.js';

// The clock stands at Wednesday 12 March 2031, 10:00 in Berlin.
const ada = async (t) => (await startServer(t)).signUp('Ada');
const edit = async (api, id, fields) => (await api.ok('PUT', `/todos/${id}`, fields)).todo;
const nextDates = async (api, id) => (await api.ok('GET', `/todos/${id}`)).nextDates;

test('`when` dates a todo, moves it, repeats it and clears it', async (t) => {
  const api = await ada(t);
  const todo = await api.add('Gym', { when: 'next friday 3pm' });
  assert.equal(todo.dueAt, '2031-03-21T15:00:00+01:00');
  for (const [when, dueAt, repeat] of [
    ['tomorrow', '2031-03-13T15:00:00+01:00', null],
    ['every monday 7am', '2031-03-17T07:00:00+01:00', 'FREQ=WEEKLY;BYDAY=MO'],
    ['no date', null, null],
    ['27 April', '2031-04-27', null],
    ['3pm', '2031-04-27T15:00:00+02:00', null],
    ['weekly', '2031-04-27T15:00:00+02:00', 'FREQ=WEEKLY'],
    [null, null, null],
  ]) {
    const saved = await edit(api, 1, { ...(await api.todo(1)), when });
    assert.deepEqual([saved.dueAt, saved.repeat], [dueAt, repeat], String(when));
  }
  await api.browser.post('/todos/1', { method: 'PUT', when: '', date: '2031-05-05', time: '' });
  assert.equal((await api.todo(1)).dueAt, '2031-05-05');
  await api.htmx.post('/todos/1', { method: 'PUT', when: 'fri', date: '2031-05-05', time: '' });
  assert.equal((await api.todo(1)).dueAt, '2031-03-14');
  await api.ok('POST', '/todos/bulk', { ids: [1], operation: 'due', value: 'end of month' });
  assert.equal((await api.todo(1)).dueAt, '2031-03-31');
  await api.browser.post('/todos/bulk', { ids: 1, operation: 'due', date: '', when: 'tmr noon' });
  assert.equal((await api.todo(1)).dueAt, '2031-03-13T12:00:00+01:00');
});

test('`when` takes words as phones type them', async (t) => {
  const api = await ada(t);
  for (const [when, dueAt, repeat = null] of [
    ['Next Week.', '2031-03-17'],
    ['Tomorrow 10.30', '2031-03-13T10:30:00+01:00'],
    ['Friday at 2 p.m.', '2031-03-14T14:00:00+01:00'],
    ['In 1.5 hours!', '2031-03-12T11:30:00+01:00'],
    ['Mondays and Thursdays. ', '2031-03-13', 'FREQ=WEEKLY;BYDAY=MO,TH'],
    ['No date.', null],
  ]) {
    const todo = await api.add('Gym', { when });
    assert.deepEqual([todo.dueAt, todo.repeat], [dueAt, repeat], when);
  }
  assert.equal((await api.add('Gym', { repeat: 'Every day.' })).repeat, 'FREQ=DAILY');
  for (const when of ['...', 'Friday 14.03'])
    assert.equal((await api.put('/todos/1', { when })).status, 400, when);
});

test('words that are not understood are refused, and change nothing', async (t) => {
  const api = await ada(t);
  const todo = await api.add('Gym', { when: 'friday' });
  for (const when of ['soonish', '3/4', 'friday please', 'every hour', 'every 30 february', 7]) {
    const alone = await api.put('/todos/1', { when, title: 'Other' });
    const bulk = await api.post('/todos/bulk', { ids: [1], operation: 'due', value: when });
    assert.deepEqual(
      [alone, bulk].map(({ status, json }) => [status, Object.keys(json.errors)]),
      [
        [400, ['when']],
        [400, ['value']],
      ],
      String(when),
    );
  }
  assert.deepEqual(await api.todo(1), todo);
});

test('the week’s first day and the clock follow the settings', async (t) => {
  const api = await ada(t);
  for (const [weekStart, day] of Object.entries({ monday: 17, sunday: 16, saturday: 15 })) {
    assert.equal((await api.ok('PUT', '/settings', { weekStart })).user.weekStart, weekStart);
    assert.equal((await api.quick('Plan it next week'))[0].dueAt, `2031-03-${day}`);
  }
  await api.quick('Gym tomorrow 15:30');
  assert.match(wordsOf((await api.browser.get('/todos')).text), /tomorrow at 15:30/);
  await api.ok('PUT', '/settings', { clock: 12 });
  assert.match(wordsOf((await api.browser.get('/todos')).text), /tomorrow at 3:30 pm/);
  assert.equal((await api.put('/settings', { weekStart: 'friday' })).status, 400);
});

test('`scope` says whether a new date is for one occurrence or for the later ones too', async (t) => {
  const api = await ada(t);
  for (const [repeat, when, one, later] of [
    [
      'every monday 9am',
      'next tuesday 5pm',
      '2031-03-24T09:00:00+01:00',
      '2031-03-25T17:00:00+01:00',
    ],
    ['every day 8pm', 'tomorrow 7am', '2031-03-13T20:00:00+01:00', '2031-03-14T07:00:00+01:00'],
    ['every mon and thu', 'next tuesday', '2031-03-20', '2031-03-24'],
    ['every 1st', 'march 28', '2031-05-01', '2031-04-28'],
    ['every 2nd tuesday', 'april 17', '2031-05-13', '2031-05-15'],
    ['every year on 5 may', 'june 6', '2032-05-05', '2032-06-06'],
  ]) {
    for (const [scope, expected] of Object.entries({ one, later })) {
      const { id } = await api.add('Move', { when: repeat });
      await edit(api, id, { when, scope });
      assert.equal((await nextDates(api, id))[0], expected, `${repeat}, ${scope}`);
      assert.equal((await api.ok('PUT', `/todos/${id}/complete`)).nextTodo.dueAt, expected);
    }
  }
  const { id } = await api.add('Pills', { when: 'every day 3 times' });
  await api.ok('PUT', `/todos/${id}/skip`);
  await edit(api, id, { when: 'march 20', scope: 'later' });
  assert.deepEqual(await nextDates(api, id), ['2031-03-21']);
  assert.match((await api.browser.get(`/todos/${id}/edit`)).text, /name="scope"/);
});

test('an occurrence that was moved alone is still so after an export and an import', async (t) => {
  const api = await ada(t);
  await api.add('Pills', { when: 'every day 8pm' });
  await edit(api, 1, { when: 'today 10pm', scope: 'one' });
  for (const format of ['json', 'ics']) {
    const other = await ada(t);
    await other.import((await api.get(`/export?format=${format}`)).text);
    assert.equal((await nextDates(other, 1))[0], '2031-03-13T20:00:00+01:00', format);
  }
});

test('a repeat is skipped without being completed, in every mode, and that can be undone', async (t) => {
  const api = await ada(t);
  await api.add('Bins', { when: 'every friday 4 times' });
  assert.match(
    wordsOf((await api.browser.get('/todos/1')).text),
    /Then Fri 21 Mar, Fri 28 Mar, Fri 4 Apr/,
  );
  await api.browser.post('/todos/1/skip', { method: 'PUT' });
  await api.htmx.post('/todos/1/skip', { method: 'PUT' });
  await api.ok('PUT', '/todos/1/skip');
  assert.deepEqual(
    (await api.todos()).map(({ dueAt, status }) => [dueAt, status]),
    [['2031-04-04', 'incomplete']],
  );
  assert.equal(await api.status('PUT', '/todos/1/skip'), 409);
  await api.ok('POST', '/undo');
  assert.equal((await api.todo(1)).dueAt, '2031-03-28');
  await api.add('Water', { when: 'every! 3 days starting friday' });
  assert.equal((await api.ok('PUT', '/todos/2/skip')).todo.dueAt, '2031-03-17');
  await api.add('Once', { when: 'friday' });
  assert.equal(await api.status('PUT', '/todos/3/skip'), 400);
});

test('a pasted list’s rules and empty boxes are no todos, and the notice names the day', async (t) => {
  const api = await ada(t);
  const todos = await api.quick('## Shop\n- [ ] Milk\n- [ ]\n---\n- Eggs');
  assert.deepEqual(
    todos.map(({ title }) => title),
    ['Shop', 'Milk', 'Eggs'],
  );
  const { json } = await api.post('/todos/quick', { text: 'Gym sat 3pm' });
  assert.equal(json.message, 'Added “Gym” to your Inbox. Due Sat 15 Mar at 15:00.');
});
