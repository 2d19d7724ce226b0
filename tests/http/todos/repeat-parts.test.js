import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startServer } from '../../support/server.js';

test('a repeat is set from its parts, of which only those count that go with its unit', async (t) => {
  const { api } = await startServer(t);
  const all = { weekdays: 'FR,MO', monthDay: 'BYDAY=-1FR' };
  for (const [parts, repeat] of [
    [{ every: 1, unit: 'day' }, 'FREQ=DAILY'],
    [{ every: 2, unit: 'week' }, 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR'],
    [{ every: 1, unit: 'month', until: '2032-01-31' }, 'FREQ=MONTHLY;BYDAY=-1FR;UNTIL=20320131'],
    [{ every: 3, unit: 'month', repeatFrom: 'completion' }, 'FREQ=MONTHLY;INTERVAL=3'],
    [{ every: 1, unit: 'year' }, 'FREQ=YEARLY'],
  ]) {
    const { id } = await api.add('Bins');
    const { todo } = await api.ok('PUT', `/todos/${id}/repeat`, { ...all, ...parts });
    assert.deepEqual([todo.repeat, todo.repeatFrom], [repeat, parts.repeatFrom ?? 'due']);
  }
  for (const [name, value] of [
    ['every', 0],
    ['unit', 'hour'],
    ['weekdays', 'XX'],
    ['monthDay', 'COUNT=1'],
  ]) {
    const { status, json } = await api.put('/todos/1/repeat', {
      every: 1,
      unit: 'day',
      [name]: value,
    });
    assert.deepEqual([status, Object.keys(json.errors)], [400, [name]]);
  }
});
