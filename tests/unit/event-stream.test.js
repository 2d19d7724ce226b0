import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as settle } from 'node:timers/promises';
import { EventStream } from '../../server/features/live/event-stream.ts';

test('a burst is one event, and steady changes are still told within a second', async (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const stream = new EventStream(undefined, async () => true);
  async function eventsAfter(changes, apartMs, quietMs) {
    for (let count = 0; count < changes; count += 1) {
      stream.sendChanged();
      t.mock.timers.tick(apartMs);
    }
    t.mock.timers.tick(quietMs);
    await settle();
    return String(stream.body.read()).split('event: changed').length - 1;
  }
  assert.equal(await eventsAfter(50, 10, 5000), 1);
  assert.equal(await eventsAfter(9, 100, 0), 1);
});
