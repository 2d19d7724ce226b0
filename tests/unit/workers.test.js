import assert from 'node:assert/strict';
import { test } from 'node:test';
import { TooCostly, Workers } from '../../server/runtime/workers.ts';

const module = new URL('../support/unending', import.meta.url);

test('work past its time or its memory is ended, and the user’s next is still done', async () => {
  const workers = new Workers({ module, megabytes: 64, idleMs: 100 });
  const ended = [];
  const run = (user, task, ms) =>
    workers.run(user, task, ms).finally(() => ended.push(`${user} ${task}`));
  const results = await Promise.allSettled([
    run(1, 'spin', 300),
    run(1, 'hoard', 600_000),
    run(1, 'answer', 600_000),
  ]);
  assert.deepEqual(
    results.map(({ value, reason }) => value ?? reason instanceof TooCostly),
    [true, true, 'answered'],
  );
  assert.deepEqual(ended, ['1 spin', '1 hoard', '1 answer']);
  assert.equal(workers.countFor(1), 0);
});

test('what earlier work has left in a thread is not held against the next', async () => {
  const workers = new Workers({ module, megabytes: 96, idleMs: 1000 });
  for (const user of [1, 2, 3, 4])
    assert.equal(await workers.run(user, 'litter', 600_000), 'littered');
});
