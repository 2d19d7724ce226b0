import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { comingDates } from '../../server/calendar/coming-dates.ts';
import { addDays } from '../../server/calendar/days.ts';
import { dueOn, momentAt } from '../../server/calendar/due.ts';
import { nextDates } from '../../server/calendar/occurrences.ts';

const moment = momentAt(Date.parse('2031-03-12T10:00:00+01:00'), 'Europe/Berlin');
const dayNear = (most) =>
  fc.integer({ min: -most, max: most }).map((days) => addDays(moment.today, days));

test('the calendar’s coming dates are those that skipping gives, one after another', () => {
  const rules = fc.constantFrom(
    'FREQ=DAILY',
    'FREQ=DAILY;INTERVAL=3;COUNT=20',
    'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TH',
    'FREQ=WEEKLY;UNTIL=20310420',
    'FREQ=MONTHLY',
    'FREQ=MONTHLY;BYDAY=-1FR',
    'FREQ=YEARLY',
    'FREQ=YEARLY;BYWEEKNO=1,14',
  );
  const times = fc.constantFrom(
    [],
    ['00:00', 'Europe/Berlin'],
    ['23:00', 'Europe/Berlin'],
    ['09:00', 'Pacific/Auckland'],
  );
  void fc.assert(
    fc.property(
      rules,
      fc.constantFrom('due', 'completion'),
      dayNear(45),
      times,
      dayNear(60),
      fc.boolean(),
      (rule, from, start, time, first, isMoved) => {
        const [slot, last] = [dueOn(start, ...time), addDays(first, 42)];
        const series = { rule, from, start, movedFrom: isMoved ? slot : undefined };
        const occurrence = { series, due: isMoved ? dueOn(addDays(start, 9), ...time) : slot };
        const expected = nextDates(occurrence, moment, rule === 'FREQ=DAILY' ? 110 : 20).filter(
          ({ day }) => day >= first && day <= last,
        );
        assert.deepEqual([...comingDates(occurrence, first, last, moment)], expected);
      },
    ),
    { seed: 32, numRuns: 200 },
  );
});
