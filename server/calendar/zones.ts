import { Temporal } from 'temporal-polyfill';
import { clockAt, type Day, DAY_MS, dayAt, dayNumber } from './days.ts';

/** A wall-clock time: `09:00`, or `09:00:30` when it has seconds. */
export type Time = string;

/** A zone's usual spelling, or undefined for a name that is no zone. */
export function knownZone(name: string): string | undefined {
  try {
    return /^[\w/+-]+$/.test(name) ? new Temporal.ZonedDateTime(0n, name).timeZoneId : undefined;
  } catch {
    return undefined;
  }
}

export const machineZone: string =
  knownZone(Intl.DateTimeFormat().resolvedOptions().timeZone ?? '') ?? 'UTC';

function offsetAt(instant: number, zone: string): number {
  const zoned = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone);
  return Math.round(zoned.offsetNanoseconds / 60e9) * 60_000;
}

export function shortTime(time: string): Time {
  return time.length === 8 && time.endsWith(':00') ? time.slice(0, 5) : time;
}

/** What the clocks and calendars of a zone show at an instant. */
export function wallClock(instant: number, zone: string): { day: Day; time: Time } {
  const local = instant + offsetAt(instant, zone);
  return { day: dayAt(Math.floor(local / DAY_MS)), time: shortTime(clockAt(local)) };
}

export function dayIn(instant: number, zone: string): Day {
  return wallClock(instant, zone).day;
}

function instantOfLocal(local: number, zone: string): number {
  const before = offsetAt(local - DAY_MS, zone);
  if (offsetAt(local - before, zone) === before) return local - before;
  const after = offsetAt(local + DAY_MS, zone);
  return local - (offsetAt(local - after, zone) === after ? after : before);
}

/** A time that the clocks skip moves on by the gap. Of a time that they repeat, the first is taken. */
export function instantOf(day: Day, time: Time, zone: string): number {
  return instantOfLocal(Date.parse(`${day}T${time}Z`), zone);
}

export function startOfDay(day: Day, zone: string): number {
  return instantOfLocal(Date.parse(day), zone);
}

/** The last millisecond of a day, which may be given by its number. */
export function endOfDay(day: Day | number, zone: string): number {
  const number = typeof day === 'number' ? day : dayNumber(day);
  return instantOfLocal((number + 1) * DAY_MS, zone) - 1;
}

/** Such as `2031-03-31T09:00:00+02:00`. */
export function isoWithOffset(instant: number, zone: string): string {
  const offset = offsetAt(instant, zone);
  const [local, size] = [instant + offset, clockAt(Math.abs(offset)).slice(0, 5)];
  return `${dayAt(Math.floor(local / DAY_MS))}T${clockAt(local)}${offset < 0 ? '-' : '+'}${size}`;
}

// Intl lists these zones only by their cities' former names.
const renamed = [
  'Asia/Kolkata',
  'Asia/Kathmandu',
  'Asia/Ho_Chi_Minh',
  'Asia/Yangon',
  'Europe/Kyiv',
  'America/Nuuk',
];

/** The zones to choose from in a form, with `current` among them. */
export function zoneChoices(current: string): [string, string][] {
  const zones = new Set(['UTC', current, ...Intl.supportedValuesOf('timeZone'), ...renamed]);
  return [...zones].sort().map((zone) => [zone, zone.replaceAll('_', ' ')]);
}
