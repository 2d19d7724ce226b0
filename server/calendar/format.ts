import { counted } from '../text/strings.ts';
import { type Day, dayNumber, MONTHS, partsOf, weekdayOf, WEEKDAYS } from './days.ts';
import { type Due, dueOn, formatDue, type Moment, seenFrom } from './due.ts';
import { isoWithOffset, type Time, wallClock } from './zones.ts';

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

/** How far off a day is, for beside its name. */
export function distanceTo(day: Day, today: Day): string {
  const days = dayNumber(day) - dayNumber(today);
  const size = Math.abs(days);
  if (size <= 60) return dayInWords(day, today);
  const span =
    size < 700
      ? counted(Math.round(size / 30.4), 'month')
      : counted(Math.round(size / 365), 'year');
  return days < 0 ? `${span} ago` : `${span} from now`;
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

function onUsersClock(time: Time, { hasTwelveHours }: Moment): string {
  const hour = parseInt(time);
  return hasTwelveHours ? `${hour % 12 || 12}${time.slice(2)} ${hour < 12 ? 'am' : 'pm'}` : time;
}

export function timeInWords(time: Time, moment: Moment): string {
  return onUsersClock(time.slice(0, 5), moment);
}

/** Such as `Wed 19 Mar`, for a row of coming dates. */
export function dueInBrief(due: Due, { zone, today }: Moment): string {
  return dayInBrief(seenFrom(due, zone).day, today);
}

function dayInBrief(day: Day, today: Day): string {
  const name = `${WEEKDAYS[weekdayOf(day)]?.slice(0, 3)} ${shortDay(day)}`;
  return day.startsWith(today.slice(0, 4)) ? name.slice(0, -5) : name;
}

/** Such as `Fri 14 Mar at 15:00`, which stays true on whatever day it is read. */
export function dueInFull(due: Due, moment: Moment): string {
  const [{ time }, name] = [seenFrom(due, moment.zone), dueInBrief(due, moment)];
  return time === null ? name : `${name} at ${timeInWords(time, moment)}`;
}

/** Such as `tomorrow` or `Fri 14 Mar at 15:00`: a day that can be checked without counting. */
export function dueByName(due: Due, moment: Moment): string {
  const { day, time } = seenFrom(due, moment.zone);
  const name = neighbours[dayNumber(day) - dayNumber(moment.today) + 1] ?? dueInBrief(due, moment);
  return time === null ? name : `${name} at ${timeInWords(time, moment)}`;
}

export function dueInWords(due: Due, moment: Moment): DateInWords {
  const { zone, today } = moment;
  const { day, time } = seenFrom(due, zone);
  const at = time === null ? '' : ` at ${timeInWords(time, moment)}`;
  return {
    words: dayInWords(day, today) + at,
    iso: formatDue(due, zone),
    exact: longDay(day) + at,
  };
}

export function instantInWords(instant: number, moment: Moment): DateInWords {
  const { zone, today } = moment;
  const { day, time } = wallClock(instant, zone);
  const exact = `${longDay(day)} at ${timeInWords(time, moment)}`;
  return { words: dayInWords(day, today), iso: isoWithOffset(instant, zone), exact };
}

/** Its exact form is such as `Wednesday 12 March 2031 at 15:00:07`. */
export function instantWithSeconds(instant: number, moment: Moment): DateInWords {
  const { day, time } = wallClock(instant, moment.zone);
  const exact = `${longDay(day)} at ${onUsersClock(time.padEnd(8, ':00'), moment)}`;
  return { ...instantInWords(instant, moment), exact };
}

/** Such as `today at 15:00`. */
export function instantInFull(instant: number, moment: Moment): DateInWords {
  const date = instantInWords(instant, moment);
  return { ...date, words: `${date.words} at ${instantOnClock(instant, moment).words}` };
}

/** The time alone for today, and else such as `yesterday at 18:02` or `Fri 14 Mar at 15:00`. */
export function instantInBrief(instant: number, moment: Moment): DateInWords {
  const [date, { day, time }] = [instantOnClock(instant, moment), wallClock(instant, moment.zone)];
  if (day === moment.today) return date;
  return { ...date, words: `${dueByName(dueOn(day), moment)} at ${timeInWords(time, moment)}` };
}

/** Such as `Wed 19 Mar`. */
export function instantByName(instant: number, moment: Moment): DateInWords {
  const words = dayInBrief(wallClock(instant, moment.zone).day, moment.today);
  return { ...instantInWords(instant, moment), words };
}

/** Only the time of day, for where the day is said already. */
export function instantOnClock(instant: number, moment: Moment): DateInWords {
  const words = timeInWords(wallClock(instant, moment.zone).time, moment);
  return { ...instantInWords(instant, moment), words };
}

const SPANS = { week: 10_080, day: 1440, hour: 60, minute: 1 };

/** How long before a todo's time a reminder comes. */
export function minutesInWords(minutes: number): string {
  if (minutes === 0) return 'At its time';
  const [unit, size] = Object.entries(SPANS).find(([, each]) => minutes % each === 0)!;
  return `${counted(Math.abs(minutes) / size, unit)} ${minutes > 0 ? 'before' : 'after'}`;
}

/** The minutes of "2 hours before". */
export function minutesIn(words: string): number | undefined {
  if (/^at its time$/i.test(words)) return 0;
  const [, count = '', unit = '?'] =
    /^(\d{1,7}|an?|one) ?([a-z]+?)s? (?:before|early|earlier)$/.exec(words.toLowerCase()) ?? [];
  const [, size] =
    Object.entries(SPANS).find(([name]) => name.startsWith(unit === 'hr' ? 'h' : unit)) ?? [];
  return size && size * (/\d/.test(count) ? Number(count) : 1);
}
