import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { DatabaseSync } from 'node:sqlite';
import { scratchFile } from '../../support/scratch.js';
import { seed, start } from '../install.js';
import { requestText } from '../load.js';
import { number, report, reportTimes } from '../table.js';
import { pageRequest, timesByTurns } from '../times.js';
import { slowestPageDuring } from '../waits.js';

const { cases } = JSON.parse(
  readFileSync(new URL('../../cases/filters.json', import.meta.url), 'utf8'),
);
const asking = (filter, path = '/todos?') => `${path}${new URLSearchParams({ filter })}`;
const dayIn = (days) => new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);

/** An account with 200 open repeats, and the names that the cases use. With `withStarts`, one open todo in ten has a start. */
async function planned(count, withStarts) {
  const file = await seed(scratchFile(), count);
  const db = new DatabaseSync(file);
  const own = `created_by = 1 and status = 'incomplete'`;
  db.exec(`update todos set repeat = null, repeat_start = null where ${own} and repeat is not null
    and id not in (select id from todos where ${own} and repeat is not null order by id desc limit 200)`);
  const today = Math.floor(Date.now() / 86_400_000);
  if (withStarts)
    db.exec(`update todos set starts_on = case due_kind when 'day' then due_key - 3 else ${today} + id % 60 - 5 end
      where ${own} and due_kind <> 'time' and id % 10 = 0`);
  db.close();
  const server = await start(file);
  const { lists } = await server.api.ok('GET', '/lists');
  const idOf = (name) => lists.find((list) => list.name === name).id;
  await server.api.ok('PUT', `/lists/${idOf('Garden')}`, { name: 'Side Project' });
  const [section] = (await server.api.ok('GET', `/lists/${idOf('Work')}/sections`)).sections;
  await server.api.ok('PUT', `/lists/${idOf('Work')}/sections/${section.id}`, { name: 'Meetings' });
  await server.api.ok('PUT', '/labels', { label: 'computer', name: 'deep-work' });
  return server;
}

const side = (server, path) => ({ ...server, request: pageRequest(server.api, path) });

const joined = (count, term, operator) =>
  Array.from({ length: count }, (_, at) => term(at))
    .join(operator)
    .slice(0, 2000);
const WORST = [
  joined(100, (at) => `zq${at}`, '|'),
  `!(${joined(99, (at) => `!zq${at}`, '&')})`,
  `(done|!done)&(${joined(180, (at) => `@none${at}`, '|')})`,
  `(done|!done)&!(${joined(300, () => 'p1|!p1', '|').slice(0, 1959)})`,
  '(done|!done)&(zq|@none1|@none2|@none3)',
];

export const planning = {
  async planning() {
    const [small, large] = [await planned(1000), await planned(100_000)];
    const month = `/calendar?month=${dayIn(15).slice(0, 7)}`;
    reportTimes(
      'At 100,000: a month with 200 repeats against a list page',
      await timesByTurns([side(large, month), side(large, '/todos')]),
      3,
    );
    reportTimes(
      'At 1,000: a month against a list page',
      await timesByTurns([side(small, month), side(small, '/todos')]),
    );
    const results = [];
    for (const { filter } of cases.filter(({ refused }) => !refused)) {
      // The small account has few of most, so both show the same number.
      const path = asking(filter.replace('14 March', dayIn(2)), '/todos?limit=5&');
      assert.equal(await large.api.status('GET', path), 200);
      results.push({
        filter,
        times: await timesByTurns([side(large, path), side(small, path)], { samples: 60 }),
      });
    }
    const ratioOf = ({ times: [many, few] }) => many / few;
    for (const { filter, times } of results.sort((a, b) => ratioOf(b) - ratioOf(a)).slice(0, 2))
      reportTimes(`100,000 against 1,000: the filter ${filter.replaceAll('|', 'or')}`, times, 3);
    const starting = await planned(100_000, true);
    reportTimes(
      'At 100,000: Today with starts against without',
      await timesByTurns([side(starting, '/today'), side(large, '/today')]),
      1.1,
    );

    for (const filter of [
      'today | overdue',
      'p1 & #Work',
      '@waiting',
      'no date & !@waiting',
      'search: inv',
    ])
      await starting.api.ok('POST', '/views', { name: filter, filter });
    const afterAdding = (server) => ({
      ...side(server, '/todos'),
      change: requestText(server.api, 'POST', '/todos/quick', { body: { text: 'Milk #Home' } }),
    });
    reportTimes(
      'At 100,000: a page after a change, with five saved views against none',
      await timesByTurns([afterAdding(starting), afterAdding(large)]),
    );

    const longest = await slowestPageDuring(large, async () => {
      for (const filter of WORST) {
        for (const path of ['/todos?', '/todos?sortBy=position&', '/calendar?'])
          await large.api.ok('GET', asking(filter, path));
      }
    });
    report(
      'Another user’s longest wait, under the worst filters',
      `${number(longest)} ms`,
      '500 ms',
      longest <= 500,
    );
  },
};
