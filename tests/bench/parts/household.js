import assert from 'node:assert/strict';
import { DatabaseSync } from 'node:sqlite';
import { scratchFile } from '../../support/scratch.js';
import { tickTimes } from '../htmx-ticks.js';
import { seed, start } from '../install.js';
import { requestText } from '../load.js';
import { reportTimes } from '../table.js';
import { pageRequest, timesByTurns } from '../times.js';

const WITHOUT_EVENTS = { NODE_OPTIONS: `--import=${import.meta.resolve('../without-events.js')}` };

/** An install whose first user's todos have ten events each, spread over the table. Half are assigned to them. */
async function withHistory(count) {
  const file = await seed(scratchFile(), count);
  const db = new DatabaseSync(file);
  const own = `created_by = 1 and parent_id is null`;
  for (let round = 0; round < 10; round += 1) {
    db.exec(`
      insert into events (type, at, user_id, list_id, todo_id, title, changes)
      select 'todo.updated', ${Date.now() - (10 - round) * 3_600_000}, 1, list_id, id, title,
        '{"dueAt":{"from":"2031-03-10","to":"2031-03-21"}}' from todos where ${own}`);
  }
  assert.ok(db.prepare('select count(*) as count from events').get().count >= 10 * count);
  db.exec(`update todos set assignee_id = 1 where ${own} and id % 2 = 0`);
  db.close();
  const server = await start(file);
  const { todos } = await server.api.ok('GET', '/todos?status=incomplete&sortBy=title&limit=100');
  return { ...server, todos };
}

export const household = {
  async events() {
    const sides = [
      await start(await seed(scratchFile(), 10_000)),
      await start(await seed(scratchFile(), 10_000), WITHOUT_EVENTS),
    ];
    const byTurns = (requestOf) =>
      timesByTurns(
        sides.map((side) => ({ ...side, request: requestOf(side) })),
        { samples: 1000 },
      );
    const made = await Promise.all(sides.map(({ api }) => api.quick('Milk\n'.repeat(1000))));
    const ticks = await byTurns((side) => (at) => {
      const { id } = made[sides.indexOf(side)][at];
      return requestText(side.api, 'PUT', `/todos/${id}/complete`);
    });
    const body = { title: 'Order a part', description: 'From the usual shop' };
    const creates = await byTurns(
      ({ api }) =>
        () =>
          requestText(api, 'POST', '/todos', { body }),
    );
    const counts = await Promise.all(
      sides.map(
        async ({ api }, at) =>
          (await api.ok('GET', `/todos/${made[at][0].id}/activity`)).activity.length,
      ),
    );
    assert.deepEqual(counts, [2, 0]);
    reportTimes('With events against without: a tick as JSON', ticks, 1.15);
    reportTimes('With events against without: a tick with htmx', await tickTimes(sides), 1.15);
    reportTimes('With events against without: a create', creates, 1.15);
  },

  async activity() {
    const sides = [await withHistory(100_000), await withHistory(1000)];
    for (const [name, pathOf] of Object.entries({
      'a todo’s page': ({ todos }, at) => `/todos/${todos[at % todos.length].id}`,
      'a list’s activity': () => '/lists/2/activity',
      'Assigned to me': () => '/assigned',
    })) {
      const requests = sides.map((side) => ({
        ...side,
        request: (at) => pageRequest(side.api, pathOf(side, at))(),
      }));
      reportTimes(
        `100,000 and 1,000,000 events against 1,000: ${name}`,
        await timesByTurns(requests),
        1.5,
      );
    }
    const [{ api, url }] = sides;
    const busy = (title, length) => ({
      title,
      comments: Array.from({ length }, (_, at) => ({ text: `Remark ${at} on the **boiler**` })),
    });
    await api.import(
      JSON.stringify({ format: 'ticklist', todos: [busy('Long', 2000), busy('Short', 30)] }),
    );
    const { todos } = await api.ok('GET', '/todos?sortBy=id&orderBy=desc&limit=2');
    const pages = todos
      .reverse()
      .map(({ id }) => ({ api, url, request: pageRequest(api, `/todos/${id}`) }));
    reportTimes('A todo’s page, with 2,000 comments against 30', await timesByTurns(pages));
  },
};
