import assert from 'node:assert/strict';
import { test } from 'node:test';
import { outlineOf, plant } from '../../support/outline.js';
import { startServer } from '../../support/server.js';

for (const format of ['json', 'csv', 'ics', 'markdown', 'todotxt']) {
  test(`${format} carries depth, order, sections and each subtodo’s fields`, async (t) => {
    const [{ api: from }, { api: to }] = [await startServer(t), await startServer(t)];
    const { id } = await from.addList('Trip');
    const ids = await plant(
      from,
      ['Soon: A', '-B', '--C ✓', '---D', '----E', '-----F', '-G', 'Soon: H', 'Later: I', 'J', 'K'],
      id,
    );
    const fields = { dueAt: '2031-04-01', priority: 2, labels: ['town'], repeat: 'FREQ=WEEKLY' };
    await from.ok('PUT', `/todos/${ids.D}`, { ...fields, description: 'Two\nlines' });
    for (const title of ['G', 'H', 'K'])
      await from.ok('PUT', `/todos/${ids[title]}/position`, { move: 'up' });
    await from.ok('PUT', `/lists/${id}/sections/${ids.Later}`, { move: 'up' });
    const { bytes } = await from.get(
      `/export?format=${format}${format === 'todotxt' ? `&listId=${id}` : ''}`,
    );
    assert.partialDeepStrictEqual(await to.import(bytes), {
      format,
      todos: 5,
      subTodos: 6,
      completed: 1,
    });
    assert.deepEqual(await outlineOf(to, id), [
      'K',
      'J',
      'Later: I',
      'Soon: H',
      'Soon: A',
      '-G',
      '-B',
      '--C ✓',
      '---D',
      '----E',
      '-----F',
    ]);
    const subs = (await to.todos('/todos?subTodos=true')).filter(({ title }) => title === 'D');
    assert.partialDeepStrictEqual(subs, [
      { ...fields, description: format === 'todotxt' ? '' : 'Two\nlines' },
    ]);
    assert.equal((await to.import(bytes)).todos, 0);
    await to.ok('POST', '/undo');
    assert.deepEqual(
      [await to.titles('/todos?subTodos=true'), (await to.ok('GET', '/lists')).lists.length],
      [[], 1],
    );
  });
}

test('what is too deep stands at the last level, with a warning', async (t) => {
  const { api } = await startServer(t);
  const { warnings } = await api.import(
    'ABCDEFGH'
      .split('')
      .map((title, at) => `${'  '.repeat(at)}- ${title}`)
      .join('\n'),
  );
  assert.deepEqual(await outlineOf(api), [
    'A',
    '-B',
    '--C',
    '---D',
    '----E',
    '-----F',
    '-----G',
    '-----H',
  ]);
  assert.deepEqual(
    warnings.map(({ line }) => line),
    [7],
  );
});

test('an import goes after what is there, into sections of the same name, in Apple’s order', async (t) => {
  const { api } = await startServer(t);
  await plant(api, ['Old', 'Soon: Older']);
  await api.import('Title,Section\nNew,soon');
  const task = (title, order) =>
    `BEGIN:VTODO\nUID:${title}\nSUMMARY:${title}\nX-APPLE-SORT-ORDER:${order}\nEND:VTODO\n`;
  await api.import(
    `BEGIN:VCALENDAR\n${task('Last', 100)}${task('First', -3)}${task('Middle', 20)}END:VCALENDAR\n`,
  );
  assert.deepEqual(await outlineOf(api), [
    'Old',
    'First',
    'Middle',
    'Last',
    'Soon: Older',
    'Soon: New',
  ]);
});
