import ICAL from 'ical.js';
import { Temporal } from 'temporal-polyfill';

/** Repeats run on past the last date in a file, so zones are described this much further. */
const YEARS_AHEAD = 15;
const MOST_YEARS = 100;

function observance(from: Temporal.ZonedDateTime, to: Temporal.ZonedDateTime): unknown[] {
  const start = to
    .toInstant()
    .toZonedDateTimeISO(from.offset.slice(0, 6))
    .toPlainDateTime()
    .toString()
    .slice(0, 19);
  const properties = [
    ['dtstart', {}, 'date-time', start],
    ['tzoffsetfrom', {}, 'utc-offset', from.offset],
    ['tzoffsetto', {}, 'utc-offset', to.offset],
  ];
  const inHalfAYear = to.add({ months: 6 }).offsetNanoseconds;
  const isSummer = to.offsetNanoseconds > (from === to ? inHalfAYear : from.offsetNanoseconds);
  return [isSummer ? 'daylight' : 'standard', properties, []];
}

/** The VTIMEZONE that RFC 5545 wants for each zone that a file names, a change of the clocks at a time. */
export function* describeZone(
  zone: string,
  firstYear: number,
  lastYear: number,
  yearsAhead = YEARS_AHEAD,
): Generator<string> {
  let time = Temporal.ZonedDateTime.from({ year: firstYear, month: 1, day: 1, timeZone: zone });
  yield `BEGIN:VTIMEZONE\r\nTZID:${zone}\r\n${ICAL.stringify(observance(time, time))}`;
  const end = Math.min(lastYear + yearsAhead, firstYear + MOST_YEARS, 9999);
  for (let next; (next = time.getTimeZoneTransition('next')) && next.year <= end; time = next)
    yield ICAL.stringify(observance(time, next));
  yield 'END:VTIMEZONE\r\n';
}
