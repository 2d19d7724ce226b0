/** A calendar day in no zone, such as `2031-03-12`. */
export type Day = string;

export const DAY_MS = 86_400_000;

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

export function isDay(text: string): boolean {
  if (!/^[1-9]\d{3}-\d\d-\d\d$/.test(text)) return false;
  const time = Date.parse(text);
  return !Number.isNaN(time) && dayAt(time / DAY_MS) === text;
}

/** Days since 1970-01-01. */
export function dayNumber(day: Day): number {
  return Date.parse(day) / DAY_MS;
}

export function dayAt(number: number): Day {
  const date = new Date(number * DAY_MS);
  return dayFrom(date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate());
}

export function addDays(day: Day, days: number): Day {
  return dayAt(dayNumber(day) + days);
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(day: Day): number {
  return (((dayNumber(day) + 3) % 7) + 7) % 7;
}

export function partsOf(day: Day): { year: number; month: number; date: number } {
  return { year: +day.slice(0, 4), month: +day.slice(5, 7), date: +day.slice(8) };
}

export function dayFrom(year: number, month: number, date: number): Day {
  return `${year}-${twoDigits(month)}-${twoDigits(date)}`;
}

/** The time of day in UTC, such as `09:00:00`. */
export function clockAt(instant: number): string {
  const seconds = Math.floor((instant - Math.floor(instant / DAY_MS) * DAY_MS) / 1000);
  return `${twoDigits(Math.floor(seconds / 3600))}:${twoDigits(Math.floor(seconds / 60) % 60)}:${twoDigits(seconds % 60)}`;
}

/** Gives what `toISOString` does, much faster. A page of JSON has over a hundred instants. */
export function isoInstant(instant: number | null): string | null {
  if (instant === null) return null;
  const milliseconds = String(1000 + instant - Math.floor(instant / 1000) * 1000).slice(1);
  return `${dayAt(Math.floor(instant / DAY_MS))}T${clockAt(instant)}.${milliseconds}Z`;
}

export const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** The 31st falls on the last day of a shorter month. */
export function addMonths(day: Day, months: number): Day {
  const { year, month, date } = partsOf(day);
  const last = Date.UTC(year, month + months, 0);
  return dayAt(Math.min(Date.UTC(year, month - 1 + months, date), last) / DAY_MS);
}

/** The first such weekday, from 0 for Monday, that is not before a day. */
export function weekdayFrom(day: Day, weekday: number): Day {
  return addDays(day, (weekday - weekdayOf(day) + 7) % 7);
}
