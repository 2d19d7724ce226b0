import { LRUCache } from 'lru-cache';
import { Temporal } from 'temporal-polyfill';
import { type Day, DAY_MS, isDay } from './days.ts';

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

function lookUpOffset(instant: number, zone: string): number {
  const zoned = Temporal.Instant.fromEpochMilliseconds(instant).toZonedDateTimeISO(zone);
  return Math.round(zoned.offsetNanoseconds / 60e9) * 60_000;
}

// A look-up costs more than the rest of a row. Clocks change on few days, so remember the offset
// at each UTC midnight, and look up an instant itself only when the two around it differ.
const midnightOffsets = new LRUCache<string, number, { zone: string; day: number }>({
  max: 20_000,
  memoMethod: (_key, _old, { context }) => lookUpOffset(context.day * DAY_MS, context.zone),
});

function offsetAt(instant: number, zone: string): number {
  const atMidnight = (day: number): number =>
    midnightOffsets.memo(zone + day, { context: { zone, day } });
  const day = Math.floor(instant / DAY_MS);
  const before = atMidnight(day);
  return before === atMidnight(day + 1) ? before : lookUpOffset(instant, zone);
}

export function shortTime(time: string): Time {
  return time.length === 8 && time.endsWith(':00') ? time.slice(0, 5) : time;
}

/** What the clocks and calendars of a zone show at an instant. */
export function wallClock(instant: number, zone: string): { day: Day; time: Time } {
  const iso = new Date(instant + offsetAt(instant, zone)).toISOString();
  return { day: iso.slice(0, -14), time: shortTime(iso.slice(-13, -5)) };
}

export function dayIn(instant: number, zone: string): Day {
  return wallClock(instant, zone).day;
}

/** A time that the clocks skip moves on by the gap; one that they repeat is its first passing. */
export function instantOf(day: Day, time: Time, zone: string): number {
  const naive = Date.parse(`${day}T${time}Z`);
  const before = offsetAt(naive - DAY_MS, zone);
  if (offsetAt(naive - before, zone) === before) return naive - before;
  const after = offsetAt(naive + DAY_MS, zone);
  return naive - (offsetAt(naive - after, zone) === after ? after : before);
}

export function startOfDay(day: Day, zone: string): number {
  return instantOf(day, '00:00', zone);
}

/** The last millisecond of a day. */
export function endOfDay(day: Day, zone: string): number {
  const next = new Date(Date.parse(day) + DAY_MS).toISOString().slice(0, -14);
  return isDay(next) ? startOfDay(next, zone) - 1 : Date.parse(day) + 2 * DAY_MS - 1;
}

/** Such as `2031-03-31T09:00:00+02:00`. */
export function isoWithOffset(instant: number, zone: string): string {
  const offset = offsetAt(instant, zone);
  const size = new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return `${new Date(instant + offset).toISOString().slice(0, -5)}${offset < 0 ? '-' : '+'}${size}`;
}

/** The zones to choose from in a form, with `current` among them. */
export function zoneChoices(current: string): [string, string][] {
  const zones = new Set(['UTC', current, ...Intl.supportedValuesOf('timeZone')]);
  return [...zones].sort().map((zone) => [zone, zone.replaceAll('_', ' ')]);
}
