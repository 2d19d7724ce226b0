import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

test('a subtodo’s title is read as a line only when that is asked for', async (t) => {
  const { signUp } = await startServer(t);
  const [ada, bo] = [await signUp('Ada'), await signUp('Bo')];
  const list = await ada.addList('Home');
  await ada.addList('Work');
  await ada.share(list, bo, 'editor');
  const parent = await ada.add('Party', { listId: list.id });
  const path = `/todos/${parent.id}/subtodos`;
  const title = 'Bake #Work every friday p1 @food +Bo';

  const literal = (await ada.ok('POST', path, { title })).subTodo;
  assert.deepEqual([literal.title, literal.dueAt, literal.assigneeId], [title, null, null]);

  const { message, payload, changeId } = (
    await ada.post(path, { title, quick: true, mark: 'abc123' })
  ).json;
  const { subTodo } = payload;
  assert.deepEqual(
    [subTodo.title, subTodo.dueAt, subTodo.priority, subTodo.labels, subTodo.assigneeId],
    ['Bake #Work', '2031-03-14', 1, ['food'], bo.id],
  );
  assert.deepEqual([subTodo.parentId, subTodo.listId], [parent.id, list.id]);
  assert.match(subTodo.uid, /^abc123/);
  assert.equal(
    message,
    'Added “Bake #Work” under “Party”. Due Fri 14 Mar. It repeats every Friday. Assigned to Bo. It has priority 1. Labelled with “food”.',
  );
  await ada.ok('POST', '/undo', { changeId });
  assert.equal((await ada.todo(parent.id)).subTodoCount, 1);

  const both = { title: 'Shop tomorrow p1', quick: true, priority: 3, description: 'Flour' };
  const shop = (await ada.ok('POST', path, both)).subTodo;
  assert.deepEqual(
    [shop.dueAt, shop.priority, shop.description, shop.editedAt],
    ['2031-03-13', 3, 'Flour', literal.editedAt],
  );
  const swapped = await ada.htmx.post(path, { title: 'Sweep', quick: 'true' });
  assert.match(swapped.text, /Added “Sweep” under “Party”\./);
});
