// `npm run bench [part…]`. docs/performance.md explains the figures. Memory is read from Linux's /proc.
import { cpus, totalmem } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { crashRepeatedly } from '../support/crashes.js';
import { startPostgres } from '../support/postgres.js';
import { scratchFile } from '../support/scratch.js';
import { atScale, besideRadicale } from './caldav.js';
import { byCommand, files } from './formats.js';
import { growth } from './growth.js';
import { seed, start, stopAll } from './install.js';
import { importing, streams, visits } from './limits.js';
import { byTurns } from './load.js';
import { loadsFor, ratesAgainstKoa } from './rates.js';
import { atOnce, idleRounds } from './reminders.js';
import { ticks } from './ticks.js';
import { upgradeSeconds } from './upgrade.js';
import { waits } from './waits.js';

const rows = [
  ['Measure', 'Result', 'Target', 'Met'],
  ['---', '---', '---', '---'],
];
const number = (value, digits = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const report = (measure, result, target = '', isMet) =>
  rows.push([measure, result, target, target && (isMet ? 'yes' : 'no')]);

const parts = {
  async speed() {
    const small = await start(await seed(scratchFile(), 1000));
    const file = await seed(scratchFile(), 100_000);
    await (await start(file)).stop();
    const large = await start(file);
    // V8 gives back what the start needed once it has been idle for some seconds.
    await sleep(20_000);
    const idle = large.memory();
    const [first, later] = await visits(large);
    const results = await growth(small, large);
    await small.stop();
    const rates = await ratesAgainstKoa(large);
    for (const [kind, name, least] of [
      ['html', 'HTML list page', 0.1],
      ['json', 'JSON list', 0.15],
      ['creates', 'Durable creates', 0.25],
    ]) {
      const [ours, bare] = rates[kind];
      report(
        `${name}, of bare Koa`,
        `${number(ours / bare, 3)} (${number(ours)} of ${number(bare)} a second)`,
        `at least ${least}`,
        ours / bare >= least,
      );
    }
    for (const [kind, all] of Map.groupBy(results, (result) => result.kind)) {
      const { name, few, many, ratio } = all.reduce((worst, next) =>
        next.ratio > worst.ratio ? next : worst,
      );
      const [most, what] = [
        kind.endsWith('word') ? 3 : 1.5,
        all.length > 1 ? `worst ${kind} (${name})` : kind,
      ];
      report(
        `100,000 against 1,000: ${what}`,
        `${number(ratio, 2)} (${number(many, 1)} and ${number(few, 1)} ms)`,
        `at most ${most}`,
        ratio <= most,
      );
    }
    report('Memory, idle', `${number(idle)} MB`, '130 MB', idle <= 130);
    report(
      'Memory, after all the above',
      `${number(large.memory())} MB`,
      '250 MB',
      large.memory() <= 250,
    );
    report(
      'Second start to first answer',
      `${number(large.startMs / 1000, 2)} s`,
      '1.5 s',
      large.startMs <= 1500,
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

  async import() {
    const [few, many] = [await importing(10_000), await importing(100_000)];
    const times = many.seconds / few.seconds;
    report('Import of 10,000', `${number(few.seconds, 1)} s`, 'about 3 s', few.seconds < 3.5);
    report(
      'Import of 100,000',
      `${number(many.seconds, 1)} s (${number(times, 1)} times)`,
      'at most 12 times',
      times <= 12,
    );
    report('Most memory during it', `${number(many.peak)} MB`, '500 MB', many.peak < 500);
    report(
      'Another user’s slowest page during it',
      `${number(many.slowestMs)} ms`,
      '500 ms',
      many.slowestMs < 500,
    );
  },

  async formats() {
    for (const name of process.env.BENCH_LOADS?.split(',') ?? Object.keys(files)) {
      const { seconds, peak } = await importing(100_000, files[name]);
      report(
        `Import of 100,000: ${name}`,
        `${number(seconds, 1)} s, ${number(peak)} MB`,
        '20 s, 400 MB',
        seconds <= 20 && peak <= 400,
      );
    }
  },

  async million() {
    const { seconds, peak } = await byCommand(files.CSV(1_000_000));
    report(
      '`ticklist import` of 1,000,000 as CSV',
      `${number(peak)} MB (${number(seconds)} s)`,
      '500 MB',
      peak < 500,
    );
  },

  async waits() {
    for await (const { name, slowestMs, peak, seconds } of waits()) {
      const result = `${number(slowestMs)} ms (${number(seconds)} s, ${number(peak)} MB)`;
      report(`Another user’s slowest page: ${name}`, result, '500 ms', slowestMs < 500);
    }
  },

  async caldav() {
    const times = await besideRadicale();
    for (const [kind, name, least] of [
      ['sync', 'a sync with no change', 10],
      ['put', 'a PUT', 10],
      ['query', 'a full query', 2],
    ]) {
      const [ours, theirs] = times[kind];
      const beside = theirs
        ? `, ${number(theirs / ours, 1)} times as fast as Radicale’s ${number(theirs)}`
        : '';
      report(
        `CalDAV, 1,000 tasks: ${name}`,
        `${number(ours, 1)} ms${beside}`,
        theirs && `${least} times`,
        theirs / ours >= least,
      );
    }
    const { first, ...syncs } = await atScale();
    for (const [changes, [many, few]] of Object.entries(syncs)) {
      const result = `${number(many / few, 2)} (${number(many, 1)} and ${number(few, 1)} ms)`;
      report(
        `CalDAV, 100,000 against 1,000: a sync with ${changes} changed`,
        result,
        'at most 1.5',
        many / few <= 1.5,
      );
    }
    report(
      'CalDAV, a first sync of 100,000: memory, another’s slowest page',
      `${number(first.peak)} MB, ${number(first.slowestMs)} ms (${number(first.seconds, 1)} s)`,
      '300 MB, 500 ms',
      first.peak <= 300 && first.slowestMs < 500,
    );
  },

  async reminders() {
    const [many, few] = await idleRounds(100_000, 1000);
    const result = `${number(many / few, 2)} (${number(many, 2)} and ${number(few, 2)} ms)`;
    report(
      'Reminders, 100,000 against 1,000: an idle round',
      result,
      'at most 1.5',
      many / few <= 1.5,
    );
    const { seconds, slowestMs } = await atOnce();
    report(
      '1,000 reminders at once: the last is sent, another’s slowest page',
      `${number(seconds, 1)} s, ${number(slowestMs)} ms`,
      '60 s, 500 ms',
      seconds < 60 && slowestMs < 500,
    );
  },

  async streams() {
    const added = await streams(2000);
    report('2,000 idle streams', `${number(added)} MB more`, '100 MB', added < 100);
  },

  async postgres() {
    const postgres = await startPostgres({ durable: true });
    try {
      const [one, two] = [await start(await seed(postgres.url, 10_000)), await start(postgres.url)];
      const loads = await loadsFor(one.api);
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

  async upgrade() {
    const postgres = await startPostgres({ durable: true });
    const seconds = [
      await upgradeSeconds('sqlite', scratchFile()),
      await upgradeSeconds('postgres', postgres.url).finally(postgres.remove),
    ];
    const result = `${seconds.map((each) => number(each)).join(', ')} s`;
    report(
      'Upgrade of 100,000 with subtodos: SQLite, PostgreSQL',
      result,
      '60 s',
      Math.max(...seconds) < 60,
    );
  },

  async crashes() {
    const kills = Number(process.env.BENCH_KILLS ?? 200);
    // It throws if anything is lost.
    const halves = await Promise.all(
      [5, 6].map((seed) => crashRepeatedly(scratchFile(), kills / 2, seed)),
    );
    const changes = halves[0] + halves[1];
    report(`${number(kills)} kills under load`, `all ${number(changes)} acknowledged changes kept`);
  },
};

const chosen =
  process.argv.length > 2
    ? process.argv.slice(2)
    : Object.keys(parts).filter((name) => name !== 'million');
for (const name of chosen) {
  if (!Object.hasOwn(parts, name))
    throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
  console.error(`Measuring ${name}…`);
  await parts[name]().finally(stopAll);
}
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${number(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}\n`,
);
for (const row of rows)
  console.log(
    `| ${row.map((cell, at) => cell.padEnd(Math.max(...rows.map((other) => other[at].length)))).join(' | ')} |`,
  );
