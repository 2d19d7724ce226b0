import { crashRepeatedly } from '../../support/crashes.js';
import { startPostgres } from '../../support/postgres.js';
import { scratchFile } from '../../support/scratch.js';
import { upgradeSeconds } from '../upgrade.js';
import { waits } from '../waits.js';
import { number, report } from '../table.js';

export const strains = {
  async waits() {
    for await (const { name, slowestMs, peak, seconds } of waits()) {
      const result = `${number(slowestMs)} ms (${number(seconds)} s, ${number(peak)} MB)`;
      report(`Another user’s slowest page: ${name}`, result, '500 ms', slowestMs < 500);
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
