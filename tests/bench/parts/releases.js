import { scratchFile } from '../../support/scratch.js';
import { tickTimes } from '../htmx-ticks.js';
import { builtAt, seed, start } from '../install.js';
import { ratesOf } from '../rates.js';
import { number, report } from '../table.js';

const RELEASES = ['0173337', 'f453921'];
const [FIRST, SECOND, KOA] = [1, 2, 3];

async function startAt(commit) {
  const options = commit && builtAt(commit);
  return start(await seed(scratchFile(), 100_000, options), {}, options);
}

/** `values` are this version's, each release's, and any of bare Koa. */
function reportBeside(measure, values, { digits = 0, ratio, least } = {}) {
  const [own, ...others] = values.map((value) => number(value, digits));
  const result = `${ratio ? `${number(ratio, 2)}: ` : ''}${own} (${others.join('; ')})`;
  report(measure, result, least && `at least ${least}`, ratio >= least);
}

export const releases = {
  /** Each result has those of 0173337, f453921 and bare Koa in brackets. */
  async releases() {
    const servers = [await startAt(), await startAt(RELEASES[0]), await startAt(RELEASES[1])];
    const ticks = await tickTimes(servers);
    const { html, json, plain, mixed, creates, sizes } = await ratesOf(servers);
    reportBeside('List pages a second, against 0173337', html, {
      ratio: html[0] / html[FIRST],
      least: 1.25,
    });
    reportBeside('A tick with its htmx answer in ms, against f453921', ticks, {
      digits: 1,
      ratio: ticks[SECOND] / ticks[0],
      least: 1.3,
    });
    reportBeside(
      'A create and a list page, pairs a second',
      mixed.map((rate) => rate / 2),
    );
    reportBeside('JSON lists a second', json);
    reportBeside('A route with no view, a second', plain);
    reportBeside('Durable creates a second, against bare Koa', creates, {
      ratio: creates[0] / creates[KOA],
      least: 0.3,
    });
    for (const [measure, part, most] of [
      ['A row’s markup, in bytes', 'row', 600],
      ['A list page of 50, in bytes', 'page', 55_000],
    ]) {
      const [own, ...others] = sizes.map((size) => size[part]);
      const result = `${number(own)} (${others.map((size) => number(size)).join('; ')})`;
      report(measure, result, `at most ${number(most)}`, own <= most);
    }
  },
};
