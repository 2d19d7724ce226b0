import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

/** It is Wednesday 12 March. Ada shares “Home”, which has the section “Soon”, with Bo. */
async function household(t) {
  const { signUp } = await startServer(t, {}, Date.parse('2031-03-12T12:00:00Z'));
  const [ada, bo] = [await signUp('Ada', 'UTC'), await signUp('Bo', 'UTC')];
  const [home, work] = [await ada.addList('Home'), await ada.addList('Work')];
  await ada.share(home, bo, 'editor');
  const { section } = await ada.ok('POST', `/lists/${home.id}/sections`, { name: 'Soon' });
  const said = async (...request) => (await ada.send(...request)).json.message;
  return { ada, bo, home, work, section, said };
}

test('an edit says each thing that it changed, and nothing else', async (t) => {
  const { ada, bo, home, work, section, said } = await household(t);
  const { id } = await ada.add('Bin', { listId: home.id });
  const parent = await ada.add('Chores', { listId: home.id });
  for (const [edit, message] of [
    [{ title: 'Bins' }, 'Renamed “Bin” to “Bins”.'],
    [{ assigneeId: ada.id }, 'Assigned “Bins” to you.'],
    [{ assigneeId: null }, '“Bins” is now assigned to nobody.'],
    [{ assigneeId: bo.id, title: 'Bins', status: 'incomplete' }, 'Assigned “Bins” to Bo.'],
    [{ priority: 2 }, 'Gave “Bins” priority 2.'],
    [{ priority: 2 }, '“Bins” stays as it is.'],
    [{ priority: null }, 'Took the priority off “Bins”.'],
    [{ labels: 'a, b' }, 'Labelled “Bins” with “a” and “b”.'],
    [{ labels: 'b, c, d, e, f' }, 'Labelled “Bins” with 4 labels. Took “a” off it.'],
    [{ labels: 'b, c, d, e' }, 'Took “f” off “Bins”.'],
    [{ labels: 'e, d, c, b' }, 'Saved “Bins”.'],
    [{ description: 'Green one' }, 'Saved the description of “Bins”.'],
    [{ description: null }, 'Removed the description of “Bins”.'],
    [{ date: '2031-03-21' }, '“Bins” is now due Fri 21 Mar.'],
    [{ repeat: 'every week' }, '“Bins” now repeats every week.'],
    [{ repeatFrom: 'completion' }, '“Bins” now repeats every week after completion.'],
    [{ repeat: null }, '“Bins” no longer repeats.'],
    [
      { when: 'tomorrow 9:00', priority: 1 },
      '“Bins” is now due tomorrow at 09:00. It has priority 1.',
    ],
    [{ sectionId: section.id }, 'Moved “Bins” to “Soon”.'],
    [{ sectionId: null }, 'Moved “Bins” out of its section.'],
    [{ parentId: parent.id }, 'Moved “Bins” under “Chores”.'],
    [{ parentId: null }, '“Bins” is no longer a subtodo.'],
    [{ listId: work.id }, 'Moved “Bins”. Now in “Work”. It is assigned to nobody.'],
    [{ status: 'complete', title: 'Bin' }, 'Completed “Bin”. It was renamed from “Bins”.'],
  ])
    assert.equal(await said('PUT', `/todos/${id}`, edit), message);
  assert.equal(await said('POST', '/undo'), 'Undone: Completed “Bin”. It was renamed from “Bins”.');
});

test('a repeat’s next occurrence is named by its day, by every way', async (t) => {
  const { ada, said } = await household(t);
  const parent = await ada.add('Chores');
  const { id } = await ada.add('Bins', {
    dueAt: '2031-03-14',
    repeat: 'every week',
    parentId: parent.id,
  });
  for (const request of [
    ['PUT', `/todos/${id}/complete`],
    ['PUT', `/todos/${id}`, { status: 'complete' }],
    ['PUT', `/todos/${parent.id}/subtodos/${id}/complete`],
  ]) {
    assert.equal(await said(...request), 'Completed “Bins”. Next due Fri 21 Mar.');
    assert.equal(
      await said('DELETE', `/todos/${id}/complete`),
      'Reopened “Bins”. Removed its next occurrence.',
    );
  }
  assert.equal(await said('PUT', `/todos/${id}/skip`), 'Skipped “Bins”. Next due Fri 21 Mar.');
});

test('a new todo says where it went, and that the Inbox is private to one who shares', async (t) => {
  const { ada, home, said } = await household(t);
  for (const [text, message] of [
    ['Milk', 'Added “Milk” to your Inbox, which only you can see.'],
    ['Milk #Work p1', 'Added “Milk” to “Work”. It has priority 1.'],
    [
      'Milk #Home/Soon +Bo',
      'Added “Milk” to the shared list “Home”. It is in the section “Soon”. Assigned to Bo.',
    ],
    ['Milk\nTea', 'Added 2 todos to your Inbox, which only you can see.'],
    [
      'Milk\nTea #Home',
      'Added 2 todos to “Inbox” and “Home”. The list “Home” is shared. Only you can see your Inbox.',
    ],
  ])
    assert.equal(await said('POST', '/todos/quick', { text }), message);
  assert.equal(
    await said('POST', '/todos/1/subtodos', { title: 'Oat' }),
    'Added “Oat” under “Milk”.',
  );
  await ada.ok('DELETE', `/lists/${home.id}`);
  assert.equal(
    await said('POST', '/todos', { title: 'Tea', description: 'Green', when: '21 March' }),
    'Added “Tea” to your Inbox. Due Fri 21 Mar.',
  );
});

test('a bulk change names its value, and what followed from it', async (t) => {
  const { ada, home, work, said } = await household(t);
  const ids = (await ada.quick('A tomorrow 9:00 +Bo\nB', { listId: home.id })).map(({ id }) => id);
  for (const [operation, value, message] of [
    ['priority', 1, 'Gave 2 todos priority 1.'],
    ['priority', null, 'Took the priority off 2 todos.'],
    ['label', 'x', 'Labelled 2 todos with “x”.'],
    ['due', '21 March', 'Rescheduled 2 todos for Fri 21 Mar.'],
    [
      'due',
      'every day 8:00',
      'Rescheduled 2 todos for Fri 21 Mar at 08:00. Set 2 todos to repeat every day.',
    ],
    ['complete', undefined, 'Completed 2 todos. That added 2 next occurrences.'],
    ['reopen', undefined, 'Reopened 2 todos. That removed 2 next occurrences.'],
    ['move', work.id, 'Moved 2 todos to “Work”. That left 1 todo assigned to nobody.'],
  ])
    assert.equal(await said('POST', '/todos/bulk', { ids, operation, value }), message);
  await ada.ok('DELETE', `/lists/${work.id}`);
  assert.equal(
    await said('POST', '/todos/bulk', { ids, operation: 'restore' }),
    'Restored 2 todos. Put 2 todos from a deleted list in your Inbox.',
  );
});

test('a move by hand says when it led to another section or list', async (t) => {
  const { ada, said } = await household(t);
  const [a, b, c] = await ada.quick('A #Home +Bo\nB #Home/Soon\nC #Work');
  for (const [place, message] of [
    [{ after: b.id }, 'Moved “A” below “B”. It is in the section “Soon”.'],
    [{ move: 'top' }, 'Moved “A” to the top.'],
    [{ parentId: b.id }, 'Moved “A” under “B”.'],
    [{ move: 'out' }, 'Moved “A” out of “B”.'],
    [{ before: c.id }, 'Moved “A” above “C”. Now in “Work”. It is assigned to nobody.'],
  ])
    assert.equal(await said('PUT', `/todos/${a.id}/position`, place), message);
});
