import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

test('“+” takes me, a whole name, or a first word that only one member has', async (t) => {
  const { signUp } = await startServer(t);
  const ada = await signUp('Ada');
  const ids = { Ada: ada.id };
  const people = {};
  for (const [listName, names] of Object.entries({
    Home: ['Anna Maria Berg'],
    Work: ['Anna Maria Berg', 'Anna Roth', 'Me Too'],
    Club: ['Anna Roth', 'Anna', 'me'],
    Band: ['Anna Roth'],
  })) {
    const list = await ada.addList(listName);
    for (const name of names) {
      people[name] ??= await signUp(name);
      ids[name] = people[name].id;
      await ada.share(list, people[name], 'editor');
    }
  }
  for (const [line, title, name] of [
    ['Milk +me', 'Milk', 'Ada'],
    ['+ME Milk #Work', 'Milk', 'Ada'],
    ['Milk #Club +me', 'Milk', 'me'],
    ['Milk #Home +anna', 'Milk', 'Anna Maria Berg'],
    ['Milk +Anna #Band', 'Milk', 'Anna Roth'],
    ['Milk #Club +Anna', 'Milk', 'Anna'],
    ['Milk #Work +Anna Roth', 'Milk', 'Anna Roth'],
    ['Milk #Work +Anna', 'Milk +Anna'],
    ['Milk +Anna', 'Milk +Anna'],
    ['+Anna Roth calls #Home', '+Anna Roth calls'],
    ['Book Bo +me a table', 'Book Bo +me a table'],
  ]) {
    const [todo] = await ada.quick(line);
    assert.deepEqual([todo.title, todo.assigneeId], [title, ids[name] ?? null], line);
  }
  const [kept] = await ada.quick('Milk +me', { keep: 'assignee' });
  assert.deepEqual([kept.title, kept.assigneeId], ['Milk +me', null]);
});

test('“+me” works before there is an account', async (t) => {
  const { api } = await startServer(t);
  const { message, payload } = (await api.post('/todos/quick', { text: 'Milk +me' })).json;
  assert.equal(message, 'Added “Milk” to your Inbox. Assigned to you.');
  assert.equal(payload.todos[0].assigneeId, 1);
});
