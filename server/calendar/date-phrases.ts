import type { ParsedResult } from 'chrono-node';
import { lazily } from '../runtime/lazily.ts';
import { addDays, type Day, dayFrom, isDay, partsOf, weekdayOf } from './days.ts';
import { type Due, dueAtInstant, dueOn, type Moment } from './due.ts';
import { type Time, wallClock } from './zones.ts';

const chrono = lazily<typeof import('chrono-node/en')>('chrono-node/en');

// chrono finds a date in almost anything ("may", "sun", "3rd"). These are the phrases that count.
const fullWeekday = '(?:mon|tues|wednes|thurs|fri|satur|sun)day';
export const weekdayPattern = `(?:${fullWeekday}|mon|tues?|wed|thu(?:rs?)?|fri|sat|sun)`;
export const monthPattern =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t(?:ember)?)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)';
const date = String.raw`\d{1,2}(?:st|nd|rd|th)?`;
const amount = String.raw`(?:\d{1,3}|an?|one|two|three|four|five|six|seven|eight|nine|ten)`;
const namedDate = String.raw`(?:${weekdayPattern},? )?(?:(?:the )?${date} (?:of )?${monthPattern}|${monthPattern} ${date})(?:,? [12]\d{3})?`;
const clearDay = String.raw`today|tonight|tomorrow|${fullWeekday}|(?:this|next) ${weekdayPattern}|next (?:week|month|year)|\d{4}-\d\d-\d\d|${namedDate}`;
const lead = '(?:due on|due by|on|by|due)';
const dayPattern = `(?:(?:${lead} )?(?:${clearDay})|${lead} ${weekdayPattern}|in ${amount} (?:day|week|month|year)s?)`;

const twelveHour = String.raw`(?:1[0-2]|0?[1-9])(?:[:.][0-5]\d)? ?(?:[ap]m|[ap]\.m\.)`;
const clock = String.raw`(?:${twelveHour}|(?:[01]?\d|2[0-3]):[0-5]\d)`;
const at = '(?:at|by|@)';
/** A time that follows a day or a repeat. */
export const timePattern = String.raw`(?:(?:${at} )?${clock}|${at} (?:noon|1?\d|2[0-3]))`;
// Without a day before it, "3:16" is as likely a verse or a score, and "at 9" an address.
const loneTime = `${at} (?:${clock}|noon)|${twelveHour}`;

const phrase = new RegExp(
  `^(?:(?<day>${dayPattern})(?:,? (?<time>${timePattern}))?|(?<timeFirst>${loneTime})(?: (?<dayAfter>${dayPattern}))?|(?<short>${weekdayPattern}) (?<shortTime>at ${clock})|(?<soon>in ${amount} (?:hour|minute|min)s?))$`,
  'i',
);

/** Reads as chrono does, on a calendar with no zone, so the server's own zone plays no part. */
function read(text: string, today: Day, forwardDate: boolean): ParsedResult | undefined {
  const { year, month, date: day } = partsOf(today);
  const { casual, GB } = chrono();
  const reference = new Date(year, month - 1, day, 12);
  const [result] = (/^\w{3}.* \d/.test(text) ? casual : GB).parse(text, reference, { forwardDate });
  return result?.text.length === text.length ? result : undefined;
}

/** A day in words or ISO 8601. Without a year it is the next such day, or today. */
export function readDay(words: string, today: Day): Day | undefined {
  const text = words.replace(new RegExp(`^${lead} |\\bthe `, 'gi'), '').replace(/^the /i, '');
  if (/^tonight$/i.test(text)) return today;
  if (/^next week$/i.test(text)) return addDays(today, 7 - weekdayOf(today));
  const start = read(text, today, true)?.start;
  if (!start) return undefined;
  const day = dayFrom(start.get('year') ?? 0, start.get('month') ?? 0, start.get('day') ?? 0);
  return isDay(day) ? day : undefined;
}

/** "At 3:30" is in the afternoon, for few plan the small hours. "03:30" and "3:30am" are not. */
export function readTime(words: string, isEvening = false): Time | undefined {
  const text = words.replace(/^(at|by|@) /i, '').replace(/^\d+$/, '$&:00');
  const start = read(text, '2000-01-15', false)?.start;
  if (!start?.isCertain('hour')) return undefined;
  const isAfternoon = (isEvening ? /^(0?[1-9]|1[01]):\d\d$/ : /^[1-5]:\d\d$/).test(text);
  const hour = (start.get('hour') ?? 0) + (isAfternoon ? 12 : 0);
  return [hour, start.get('minute')].map((n) => String(n).padStart(2, '0')).join(':');
}

/** The due date that the whole of `text` clearly names. */
export function readDuePhrase(text: string, { now, today, zone }: Moment): Due | undefined {
  const found = phrase.exec(text)?.groups;
  if (!found) return undefined;
  if (found.soon) {
    const [result] = chrono().GB.parse(found.soon, { instant: new Date(now), timezone: 0 });
    return result && dueAtInstant(Math.floor(result.date().getTime() / 60_000) * 60_000, zone);
  }
  const dayWords = found.day ?? found.dayAfter ?? found.short;
  const timeWords = found.time ?? found.timeFirst ?? found.shortTime;
  const time = timeWords ? readTime(timeWords, /tonight/i.test(dayWords ?? '')) : null;
  if (time === undefined) return undefined;
  const hasPassed = time !== null && time < wallClock(now, zone).time;
  // A lone time, or today's weekday with a time that has passed, means the next one.
  const isWeekday = new RegExp(`^(${lead} )?${weekdayPattern}$`, 'i').test(dayWords ?? '');
  const from = hasPassed && (!dayWords || isWeekday) ? addDays(today, 1) : today;
  const day = dayWords ? readDay(dayWords, from) : from;
  return day ? dueOn(day, time, zone) : undefined;
}
