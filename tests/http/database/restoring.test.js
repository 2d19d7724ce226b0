import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { postgresOnly, scratchFile } from '../../support/scratch.js';
import { startServer } from '../../support/server.js';

test(
  'after pg_restore under a running server, a user who gets another’s ids sees only their own',
  postgresOnly,
  async (t) => {
    const server = await startServer(t);
    const [ann, bo, dump] = [await server.signUp('Ann'), await server.signUp('Bo'), scratchFile()];
    execFileSync('pg_dump', ['--format=custom', '--file', dump, server.database]);
    async function makeAndSee(api, word) {
      const list = await api.addList('Private');
      const todo = await api.add(word, {
        listId: list.id,
        labels: [`${word}s`],
        description: word,
      });
      let seen = '';
      for (const path of ['/todos', `/lists/${list.id}`, `/todos/${todo.id}`, '/labels'])
        seen += (await api.get(path)).text + (await api.browser.get(path)).text;
      return { ids: [list.id, todo.id], seen };
    }
    const first = await makeAndSee(ann, 'Biopsy');
    execFileSync('pg_restore', ['--clean', '--dbname', server.database, dump]);
    const second = await makeAndSee(bo, 'Bicycle');
    assert.deepEqual(second.ids, first.ids);
    assert.match(second.seen, /Bicycle/);
    assert.doesNotMatch(second.seen, /Biopsy/);
    assert.deepEqual(await ann.titles(), []);
  },
);

test('a change to the database by hand shows at once', async (t) => {
  const { api, query } = await startServer(t);
  const list = await api.addList('Shed');
  await api.add('Oil the saw', { listId: list.id });
  const seen = async () => (await api.get('/todos')).text + (await api.browser.get('/todos')).text;
  assert.match(await seen(), /Oil the saw[^]*Shed/);
  await query(`update todos set title = 'Sweep'`);
  await query(`update lists set name = 'Yard' where id = ${list.id}`);
  assert.match(await seen(), /Sweep[^]*Yard/);
  assert.doesNotMatch(await seen(), /Oil the saw|Shed/);
});
