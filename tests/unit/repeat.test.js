import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { addDays, DAY_MS } from '../../server/calendar/days.ts';
import { dueOn, momentAt } from '../../server/calendar/due.ts';
import { nextOccurrence } from '../../server/calendar/occurrences.ts';
import { readRepeat } from '../../server/phrases/parse.ts';
import { repeatInWords } from '../../server/phrases/format-repeat.ts';

const newYear = momentAt(Date.parse('2031-01-01'), 'UTC');
const zone = fc.constantFrom(...Intl.supportedValuesOf('timeZone'));
const rule = fc
  .oneof(
    fc
      .tuple(fc.integer({ min: 2, max: 9 }), fc.constantFrom('days', 'weeks', 'months', 'years'))
      .map((words) => words.join(' ')),
    fc.subarray(['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'], { minLength: 1 }).map(String),
    fc.constantFrom(
      'day',
      'month',
      'weekday',
      'last day',
      '31st',
      'last friday',
      '2nd sunday',
      'first weekday',
      '29 feb',
      'last sunday of march',
    ),
  )
  .map((words) => readRepeat(`every ${words}`, newYear).rule);

test('the next date is always ahead, and keeps its wall-clock time in every zone', () => {
  const time = fc.constantFrom(null, '00:00', '02:30', '09:00', '23:59');
  const lateness = fc.integer({ min: -40 * DAY_MS, max: 400 * DAY_MS });
  const from = fc.constantFrom('due', 'completion');
  const property = fc.property(
    rule,
    from,
    fc.nat(3000),
    time,
    zone,
    zone,
    lateness,
    (rule, from, days, time, own, readers, late) => {
      const start = addDays('2026-01-01', days);
      const moment = momentAt(Date.parse(start) + late, readers);
      let current = { series: { rule, from, start }, due: dueOn(start, time, own) };
      for (let round = 0; round < 3; round += 1) {
        const next = nextOccurrence(current.series, current.due, moment);
        // Counted from completion, one that is done early comes back early.
        if (from === 'due') assert.ok(next.due.day > current.due.day);
        assert.ok(time ? next.due.instant > moment.now : next.due.day > moment.today);
        const expected =
          time &&
          Temporal.PlainDateTime.from(`${next.due.day}T${time}`).toZonedDateTime(own)
            .epochMilliseconds;
        assert.deepEqual([next.due.time, next.due.instant], [time, expected]);
        current = next;
      }
    },
  );
  return fc.assert(property, { seed: 6, numRuns: 400 });
});

test('a rule in words reads back as the same rule', () => {
  const property = fc.property(rule, (text) => {
    assert.equal(readRepeat(repeatInWords(text), newYear).rule, text);
  });
  return fc.assert(property, { seed: 6, numRuns: 200 });
});
