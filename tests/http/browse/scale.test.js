import assert from 'node:assert/strict';
import { test } from 'node:test';
import { realisticFile } from '../../bench/seed.js';
import { NOW, startServer } from '../../support/server.js';

const now = Date.parse(NOW);

test('no page needs more statements as rows, lists and labels grow', async (t) => {
  const { signUp, services } = await startServer(t);
  const api = await signUp('Ada');
  const query = t.mock.method(services.db, 'query');
  const paths = [
    '/',
    '/todos',
    '/todos?sortBy=title',
    '/todos?q=buy',
    '/todos?label=errands',
    '/todos?assigneeId=1',
    '/today',
    '/upcoming',
    '/trash',
    '/lists',
    '/lists/1',
    '/labels',
    '/todos/1',
    '/pokemon',
  ];
  async function counts(size, seed) {
    await api.import(realisticFile(size, { seed, now, openShare: 0.8 }));
    await api.ok('POST', '/todos/1/subtodos', { title: 'Step' });
    const { todos } = await api.ok('GET', `/todos?limit=${size / 10}`);
    for (const { id } of todos) await api.ok('PUT', `/todos/${id}`, { assigneeId: 1 });
    await api.ok('POST', '/todos/bulk', {
      operation: 'delete',
      ids: todos
        .slice(todos.length / 2)
        .map(({ id }) => id)
        .filter((id) => id > 1),
    });
    const found = [];
    for (const path of paths) {
      query.mock.resetCalls();
      assert.equal(await api.browser.status('GET', path), 200);
      found.push(query.mock.callCount());
    }
    return found;
  }
  const [few, many] = [await counts(100, 1), await counts(1000, 2)];
  for (const [at, path] of paths.entries())
    assert.ok(
      many[at] > 0 && many[at] <= few[at] && few[at] <= 14,
      `${path}: ${few[at]}, then ${many[at]}`,
    );
});

test('no list, board or move needs more statements as rows, sections and depth grow', async (t) => {
  async function counts(sections, rows, depth) {
    const { api, services } = await startServer(t);
    const family = Array.from({ length: depth + 1 }, (_, at) =>
      `${'  '.repeat(at)}- [ ] Row `.concat('`due:2031-03-12`\n'),
    ).join('');
    const section = (at) => `## S${at} \`section\`\n${family.repeat(rows)}- [x] Done\n`;
    await api.import(Array.from({ length: sections }, (_, at) => section(at)).join(''));
    const { db } = services;
    const [reads, write] = [t.mock.method(db, 'query'), db.write.bind(db)];
    let writes;
    t.mock.method(db, 'write', (scope, work) =>
      write(scope, (tx) => ((writes = t.mock.method(tx, 'query')), work(tx))),
    );
    const found = [];
    for (const path of [
      '/lists/1',
      '/today',
      '/todos/1',
      '/todos?sortBy=position&subTodos=true&limit=10',
    ]) {
      reads.mock.resetCalls();
      assert.equal(await api.browser.status('GET', path), 200);
      found.push(reads.mock.callCount());
    }
    await api.ok('PUT', '/todos/1/position', { move: 'down' });
    return [...found, writes.mock.callCount()];
  }
  const [few, many] = [await counts(2, 3, 2), await counts(40, 10, 5)];
  assert.ok(
    few.every((count, at) => count > 0 && many[at] <= count),
    `${few.join()}, then ${many.join()}`,
  );
});

test('paging gives each filter’s todos once and in order, in any zone', async (t) => {
  const api = await (await startServer(t)).signUp('Ada');
  await api.import(realisticFile(1500, { now, openShare: 0.6 }));
  for (const [timeZone, offset] of [
    ['Pacific/Kiritimati', '+14:00'],
    ['Pacific/Pago_Pago', '-11:00'],
  ]) {
    await api.ok('PUT', '/settings', { timeZone });
    const all = await api.todos('/todos?sortBy=id&limit=500');
    const today = (await api.ok('GET', '/time')).local.slice(0, 10);
    const dueOf = ({ dueAt }) =>
      Date.parse(dueAt.length > 10 ? dueAt : `${dueAt}T23:59:59.999${offset}`);
    const keysOf = (todo) => [
      todo.dueAt ? dueOf(todo) : 0,
      todo.priority ?? 4,
      Date.parse(todo.createdAt),
      todo.id,
    ];
    const filters = {
      '': () => true,
      'label=errands': (todo) => todo.labels.includes('errands'),
      'priority=2&listId=1': (todo) => todo.priority === 2 && todo.listId === 1,
      'due=upcoming': (todo) => todo.dueAt?.slice(0, 10) > today,
      'due=today': (todo) => todo.dueAt?.startsWith(today),
      'due=none&status=complete': (todo) => !todo.dueAt && todo.status === 'complete',
    };
    for (const [filter, passes] of Object.entries(filters)) {
      for (const sign of [1, -1]) {
        const byDue = (a, b) =>
          Number(!a.dueAt) - Number(!b.dueAt) ||
          sign *
            keysOf(a)
              .map((key, at) => key - keysOf(b)[at])
              .find(Boolean);
        const byCreation = (a, b) => sign * (Date.parse(a.createdAt) - Date.parse(b.createdAt));
        for (const [sortBy, order] of [
          ['dueAt', byDue],
          ['createdAt', byCreation],
        ]) {
          const path = `/todos?${filter}&sortBy=${String(sortBy)}&orderBy=${sign > 0 ? 'asc' : 'desc'}&limit=73`;
          const expected = all
            .filter(passes)
            .sort(order)
            .map(({ id }) => id);
          assert.ok(expected.length > 0, path);
          assert.deepEqual(
            (await api.todos(path)).map(({ id }) => id),
            expected,
            path,
          );
        }
      }
    }
  }
});
