import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { RRuleTemporal } from 'rrule-temporal';
import { addDays } from '../../server/calendar/days.ts';
import { Expansion } from '../../server/calendar/rule-expansion.ts';
import { DAY_CODES, joinRule } from '../../server/calendar/repeat-rule.ts';

const some = (...values) =>
  fc.subarray(values, { minLength: 1, maxLength: Math.min(3, values.length) }).map(String);
const either = (...shapes) => fc.oneof(...shapes.map((shape) => fc.record(shape)));
const [weekdays, months] = [some(...DAY_CODES), some(1, 2, 6, 12)];
const inMonth = [
  {},
  { BYMONTHDAY: some(1, 13, 29, 31, -1, -3) },
  { BYDAY: some('1MO', '2TU', '-1FR', '-2SU', '4SA') },
  { BYDAY: weekdays, BYSETPOS: some(1, 2, -1) },
  { BYDAY: weekdays, BYMONTHDAY: some(1, 13) },
];
/** The combinations that RFC 5545 allows. */
const days = {
  DAILY: either({}, { BYDAY: weekdays }, { BYMONTH: months }),
  WEEKLY: either({}, { BYDAY: weekdays, WKST: fc.constantFrom('MO', 'SU') }, { BYMONTH: months }),
  MONTHLY: either(...inMonth),
  YEARLY: either(
    ...inMonth,
    ...inMonth.slice(1).map((shape) => ({ ...shape, BYMONTH: months })),
    { BYYEARDAY: some(1, 60, 366, -1) },
    { BYWEEKNO: some(1, 20, 52, -1), BYDAY: weekdays },
  ),
};
const rule = fc
  .constantFrom(...Object.keys(days))
  .chain((FREQ) =>
    fc
      .tuple(days[FREQ], fc.constantFrom('1', '1', '3'))
      .map(([by, INTERVAL]) => ({ FREQ, INTERVAL, ...by })),
  );

test('a rule’s days are those that rrule-temporal gives', () => {
  const property = fc.property(rule, fc.nat(1500), (rule, later) => {
    const start = addDays('2030-01-01', later);
    const expected = new RRuleTemporal({
      rruleString: `DTSTART:${start.replaceAll('-', '')}T000000Z\nRRULE:${joinRule(rule)};COUNT=3`,
    })
      .all()
      .map((day) => day.toPlainDate().toString());
    const expansion = new Expansion(rule, start);
    let day = addDays(start, -1);
    assert.deepEqual(
      Array.from({ length: 3 }, () => (day = expansion.after(day))),
      expected,
    );
    assert.equal(expansion.countBefore(day, 1000), expected[0] === start ? 2 : 3);
  });
  return fc.assert(property, { seed: 14, numRuns: 300 });
});
