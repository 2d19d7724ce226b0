import { atScale, besideRadicale } from '../caldav.js';
import { streams } from '../limits.js';
import { atOnce, idleRounds } from '../reminders.js';
import { number, report } from '../table.js';

export const devices = {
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
};
