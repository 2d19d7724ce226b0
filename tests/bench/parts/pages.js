import { setTimeout as sleep } from 'node:timers/promises';
import { startPostgres } from '../../support/postgres.js';
import { scratchFile } from '../../support/scratch.js';
import { growth, manyLists } from '../growth.js';
import { laterStart, seed, start, stopAll } from '../install.js';
import { visits } from '../limits.js';
import { byTurns } from '../load.js';
import { loadsFor } from '../rates.js';
import { searches } from '../search.js';
import { ticks } from '../ticks.js';
import { number, report, reportTimes } from '../table.js';

export const pages = {
  async speed() {
    const small = await start(await seed(scratchFile(), 1000));
    const file = await seed(scratchFile(), 100_000);
    const startMs = await laterStart(file);
    const large = await start(file);
    // V8 gives back what the start needed once it has been idle for some seconds.
    await sleep(20_000);
    const idle = large.memory();
    const [first, later] = await visits(large);
    const results = await growth(small, large);
    const lists = await manyLists(small);
    await small.stop();
    const loads = await loadsFor(large.api);
    for (const kind of ['html', 'json', 'mixed']) await byTurns([[large.url], loads[kind]]);
    for (const [kind, all] of Map.groupBy(results, (result) => result.kind)) {
      const { name, few, many } = all.reduce((worst, next) =>
        next.ratio > worst.ratio ? next : worst,
      );
      const [most, what] = [
        kind.endsWith('word') ? 3 : 1.5,
        all.length > 1 ? `worst ${kind} (${name})` : kind,
      ];
      reportTimes(`100,000 against 1,000: ${what}`, [many, few], most);
    }
    reportTimes('200 lists against 8, after a change', lists, 1.3);
    report('Memory, idle', `${number(idle)} MB`, '140 MB', idle <= 140);
    report(
      'Memory, after all the above',
      `${number(large.memory())} MB`,
      '250 MB',
      large.memory() <= 250,
    );
    report(
      'Second start to first answer',
      `${number(startMs / 1000, 2)} s`,
      '1.5 s',
      startMs <= 1500,
    );
    report('First visit: script', `${number(first.script, 1)} kB`, '35 kB', first.script <= 35);
    report('First visit: all', `${number(first.all, 1)} kB`, '50 kB', first.all <= 50);
    report(
      'Later visit: requests',
      `${later.requests} (${number(later.all, 1)} kB)`,
      'the page',
      later.requests === 1,
    );
  },

  async search() {
    for await (const { oneIn, few, many } of searches())
      reportTimes(
        `1,000,000 against 1,000: a word in one todo of ${number(oneIn)}`,
        [many, few],
        3,
      );
  },

  async ticks() {
    const { fast50, fast500, slow50, slow500 } = await ticks(
      await start(await seed(scratchFile(), 5000)),
    );
    const both = (few, many, unit) => `${number(few)} and ${number(many)} ${unit}`;
    const [bytes, times] = [Math.max(fast50.bytes, fast500.bytes), fast500.work / fast50.work];
    report(
      'A tick’s answer, at 50 rows and 500',
      both(fast50.bytes, fast500.bytes, 'bytes'),
      'at most 8,000',
      bytes <= 8000,
    );
    report(
      'A tick’s work in the browser, 500 against 50',
      `${number(times, 1)} (${both(fast500.work, fast50.work, 'ms')})`,
      'at most 2.5',
      times <= 2.5,
    );
    report(
      'Slowed: a tick shows, at 50 rows and 500',
      both(slow50.shown, slow500.shown, 'ms'),
      '50 ms',
      Math.max(slow50.shown, slow500.shown) <= 50,
    );
    report(
      'Slowed: it is confirmed, at 50 rows and 500',
      both(slow50.confirmed, slow500.confirmed, 'ms'),
      '500 ms',
      slow500.confirmed <= 500,
    );
  },

  async postgres() {
    const postgres = await startPostgres({ durable: true });
    try {
      const [one, two] = [await start(await seed(postgres.url, 10_000)), await start(postgres.url)];
      const [loads, lite] = [
        await loadsFor(one.api),
        await start(await seed(scratchFile(), 10_000)),
      ];
      const liteLoads = await loadsFor(lite.api);
      for (const [kind, name, least] of [
        ['html', 'HTML list page', 0.5],
        ['mixed', 'creates and list pages by turns'],
      ]) {
        const [own, sqlites] = await byTurns(
          [[one.url], loads[kind]],
          [[lite.url], liteLoads[kind]],
        );
        report(
          `PostgreSQL against SQLite, ${name}`,
          `${number(own / sqlites, 2)} (${number(own)} and ${number(sqlites)} a second)`,
          least && `at least ${least}`,
          own / sqlites >= least,
        );
      }
      for (const [kind, name] of [
        ['html', 'HTML list page'],
        ['creates', 'creates'],
      ]) {
        const rates = await byTurns([[one.url], loads[kind]], [[one.url, two.url], loads[kind]]);
        report(
          `PostgreSQL, ${name}: one process, two`,
          `${number(rates[0])}, ${number(rates[1])} a second`,
        );
      }
    } finally {
      await stopAll();
      postgres.remove();
    }
  },
};
