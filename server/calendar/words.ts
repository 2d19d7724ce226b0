import { type Day, dayNumber, MONTHS, partsOf, weekdayOf, WEEKDAYS } from './days.ts';
import { type Due, formatDue, type Moment, seenFrom } from './due.ts';
import { isoWithOffset, wallClock } from './zones.ts';

/** What a `<time>` shows, and the exact date behind it. */
export interface DateInWords {
  words: string;
  iso: string;
  exact: string;
}

const neighbours = ['yesterday', 'today', 'tomorrow'];

/** Past two months nobody counts in days, so a far day is named. */
function dayInWords(day: Day, today: Day): string {
  const days = dayNumber(day) - dayNumber(today);
  if (Math.abs(days) > 60) return `on ${shortDay(day)}`;
  return neighbours[days + 1] ?? (days < 0 ? `${-days} days ago` : `${days} days from now`);
}

export function shortDay(day: Day): string {
  const { year, month, date } = partsOf(day);
  return `${date} ${MONTHS[month - 1]?.slice(0, 3)} ${year}`;
}

/** Such as `Wednesday 12 March 2031`; without the year when it is that of `today`. */
export function longDay(day: Day, today?: Day): string {
  const { year, month, date } = partsOf(day);
  const name = `${WEEKDAYS[weekdayOf(day)]} ${date} ${MONTHS[month - 1]}`;
  return today?.startsWith(String(year)) ? name : `${name} ${year}`;
}

export function dueInWords(due: Due, { zone, today }: Moment): DateInWords {
  const { day, time } = seenFrom(due, zone);
  const at = time === null ? '' : ` at ${time.slice(0, 5)}`;
  return {
    words: dayInWords(day, today) + at,
    iso: formatDue(due, zone),
    exact: longDay(day) + at,
  };
}

export function instantInWords(instant: number, { zone, today }: Moment): DateInWords {
  const { day, time } = wallClock(instant, zone);
  const exact = `${longDay(day)} at ${time.slice(0, 5)}`;
  return { words: dayInWords(day, today), iso: isoWithOffset(instant, zone), exact };
}
