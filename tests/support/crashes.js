import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { startProcess } from './command.js';
import { seededRandom } from './random.js';

const WRITERS = 8;
const isCutOff = (error) => /^(ECONN|EPIPE)/.test(error.code);

/** Makes changes of several rows each until the server is gone, and notes those acknowledged. */
export async function writeUntilCutOff(api, name, acknowledged, onAdded = () => {}) {
  try {
    for (let count = 0; ; count += 1) {
      const title = `${name}n${count}`;
      const text = `${title} @crash\n${title} @crash\n${title} every day`;
      const { todos } = await api.ok('POST', '/todos/quick', { text });
      acknowledged.set(title, 'added');
      onAdded();
      await api.ok('PUT', `/todos/${todos[2].id}/complete`);
      acknowledged.set(title, 'completed');
    }
  } catch (error) {
    if (!isCutOff(error)) throw error;
  }
}

/** Every acknowledged change is there, and every other is whole or absent. */
export async function checkNothingLost(api, acknowledged) {
  const groups = Map.groupBy(await api.todos('/todos?limit=500'), (todo) => todo.title);
  const stateOf = (title) => {
    const todos = groups.get(title) ?? [];
    const done = todos.filter((todo) => todo.status === 'complete').length;
    return { '3/0': 'added', '4/1': 'completed' }[`${todos.length}/${done}`];
  };
  for (const title of groups.keys()) assert.ok(stateOf(title), `${title} is half applied`);
  for (const [title, state] of acknowledged) {
    assert.ok([state, 'completed'].includes(stateOf(title)), `${title} is lost`);
  }
  const { labels } = await api.ok('GET', '/labels');
  assert.equal(labels[0].openCount, 2 * groups.size);
  assert.equal((await api.todos('/todos?label=crash&limit=500')).length, 2 * groups.size);
}

/** Kills a SQLite server `rounds` times under load. Gives the number of acknowledged changes. */
export async function crashRepeatedly(file, rounds, seed = 5) {
  const random = seededRandom(seed);
  const acknowledged = new Map();
  for (let round = 0; round < rounds; round += 1) {
    const { api, stop } = await startProcess(undefined, file);
    const { promise: started, resolve } = Promise.withResolvers();
    // The first requests are slow, and a kill among them would find little to lose.
    const warm = acknowledged.size + WRITERS;
    const onAdded = () => acknowledged.size > warm && resolve();
    const writing = Promise.all(
      Array.from({ length: WRITERS }, (_, at) =>
        writeUntilCutOff(api, `r${round}w${at}`, acknowledged, onAdded),
      ),
    );
    try {
      await Promise.race([started, writing]);
      await sleep(random() * 150);
    } finally {
      await stop('SIGKILL');
    }
    await writing;
  }
  const { api, stop } = await startProcess(undefined, file);
  await checkNothingLost(api, acknowledged).finally(stop);
  const db = new Sqlite(file);
  assert.equal(db.pragma('integrity_check', { simple: true }), 'ok');
  assert.deepEqual(db.pragma('foreign_key_check'), []);
  db.close();
  return [...acknowledged.values()].reduce((sum, state) => sum + (state === 'added' ? 1 : 2), 0);
}
