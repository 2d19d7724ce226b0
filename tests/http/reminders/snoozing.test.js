import assert from 'node:assert/strict';
import { test } from 'node:test';
import { wordsOf } from '../../support/client.js';
import { startReminding } from '../../support/receivers.js';

const snoozedUntil = async (user, id) =>
  (await user.ok('GET', `/todos/${id}/reminders`)).snoozedUntil;

test('a snooze shows on its todo and its notification until it rings or is cancelled', async (t) => {
  const { ann, sentAt } = await startReminding(t);
  const { id } = await ann.add('Call', { dueAt: '2031-03-12T15:00' });
  assert.deepEqual(await sentAt('2031-03-12T15:00'), ['Call']);
  await ann.ok('PUT', `/todos/${id}/snooze`);
  assert.equal(await snoozedUntil(ann, id), '2031-03-12T16:00:00+01:00');
  for (const path of [`/todos/${id}`, '/notifications'])
    assert.match(wordsOf((await ann.browser.get(path)).text), /Snoozed until 16:00/, path);
  assert.deepEqual(await sentAt('2031-03-12T16:00'), ['Call']);
  assert.equal(await snoozedUntil(ann, id), null);
  await ann.ok('PUT', `/todos/${id}/snooze`);
  assert.equal((await ann.browser.post(`/todos/${id}/snooze`, { method: 'DELETE' })).status, 303);
  assert.deepEqual(await sentAt('2031-03-12T18:00'), []);
});

test('a snooze ends with a skip or a new date, and outlasts any other edit', async (t) => {
  const { ann, sentAt } = await startReminding(t);
  const todos = await ann.quick('Skipped every day\nMoved today\nCleared today\nRenamed today');
  const [skipped, moved, cleared, renamed] = todos.map(({ id }) => `/todos/${id}`);
  for (const { id } of todos) await ann.ok('PUT', `/todos/${id}/snooze`);
  assert.match((await ann.put(`${skipped}/skip`)).json.message, /Your snooze has ended\.$/);
  await ann.ok('PUT', moved, { when: 'friday' });
  await ann.ok('PUT', cleared, { when: 'no date' });
  await ann.ok('PUT', renamed, { title: 'Kept' });
  assert.deepEqual(await sentAt('2031-03-12T12:00'), ['Kept']);
});

test('nothing is promised for a subtodo under a done todo', async (t) => {
  const { ann } = await startReminding(t);
  const parent = await ann.add('Trip');
  const { id } = await ann.add('Pack', { parentId: parent.id });
  await ann.ok('PUT', `/todos/${id}/snooze`);
  await ann.ok('PUT', `/todos/${parent.id}/complete`);
  assert.equal(await snoozedUntil(ann, id), null);
  const { status, json } = await ann.put(`/todos/${id}/snooze`);
  assert.deepEqual([status, /above this one is done/.test(json.message)], [409, true]);
  const added = await ann.post(`/todos/${id}/reminders`, { at: 'tomorrow 9am' });
  assert.match(added.json.message, /rings only while/);
  assert.doesNotMatch((await ann.browser.get(`/todos/${id}`)).text, /Reminds you|Snoozed/);
});
