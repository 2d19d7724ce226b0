import assert from 'node:assert/strict';
import { test } from 'node:test';
import * as fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { addDays } from '../../server/calendar/days.ts';
import { instantOf, isoWithOffset } from '../../server/calendar/zones.ts';

function check(day, time, zone) {
  const expected = Temporal.PlainDateTime.from(`${day}T${time}`).toZonedDateTime(zone);
  assert.equal(instantOf(day, time, zone), expected.epochMilliseconds, `${day} ${time} ${zone}`);
  assert.equal(
    isoWithOffset(expected.epochMilliseconds, zone),
    expected.toString({ timeZoneName: 'never' }),
  );
}

test('the remembered offsets agree with Temporal in every zone', () => {
  const zone = fc.constantFrom(...Intl.supportedValuesOf('timeZone'));
  const property = fc.property(
    zone,
    fc.nat(9000),
    fc.integer({ min: 10, max: 23 }),
    (name, days, hour) => {
      check(addDays('2010-01-01', days), `${hour}:30`, name);
    },
  );
  return fc.assert(property, { seed: 1, numRuns: 500 });
});

test('and on the days when clocks change', () => {
  for (const zone of [
    'Europe/Berlin',
    'America/Santiago',
    'Australia/Lord_Howe',
    'Pacific/Chatham',
    'America/Nuuk',
  ]) {
    let change = Temporal.ZonedDateTime.from(`2031-01-01T00:00[${zone}]`);
    for (const _ of [1, 2]) {
      change = change.getTimeZoneTransition('next');
      for (let step = -8; step <= 8; step += 1) {
        const [day, time] = change
          .toPlainDateTime()
          .add({ minutes: 15 * step })
          .toString()
          .split('T');
        check(day, time, zone);
      }
    }
  }
});
