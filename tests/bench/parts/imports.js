import { byCommand, files } from '../formats.js';
import { importing } from '../limits.js';
import { number, report } from '../table.js';

export const imports = {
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
};
