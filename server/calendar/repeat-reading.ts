import { monthPattern, readDay, weekdayPattern } from './date-phrases.ts';
import { type Day, MONTHS } from './days.ts';
import type { RepeatFrom } from './repeat.ts';
import { BadRepeat, checkRule, joinRule, type Rule } from './repeat-rule.ts';

export interface Repeat {
  rule: string;
  /** Set when the words say so. */
  from?: RepeatFrom;
}

const frequencies: Rule = { day: 'DAILY', week: 'WEEKLY', month: 'MONTHLY', year: 'YEARLY' };
const numbers = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];
const ordinals = ['first', 'second', 'third', 'fourth', 'fifth'];
const WORKDAYS = 'MO,TU,WE,TH,FR';

const synonyms: [RegExp, string][] = [
  [/^(each|ev) /, 'every '],
  [/^daily\b/, 'every day'],
  [/^(week|month|year|quarter|fortnight|hour)ly\b/, 'every $1'],
  [/^annually\b/, 'every year'],
  [/^(weekday|weekend)s\b/, 'every $1'],
  [/\bquarter\b/, '3 months'],
  [/\bfortnight\b/, '2 weeks'],
  [/\bother\b/, '2'],
  [/\bwork ?day/, 'weekday'],
  [/(?<=^every (?=.*,)(?:\d\d?, ?)*)(\d\d?)(?=(?:, ?\d\d?)*$)/g, '$1th'],
];

const items = (text: string): string[] => text.split(/ ?, ?(?:and )?| and | & /);

function position(word: string): number | undefined {
  if (word === 'last') return -1;
  return /^\d{1,2}(st|nd|rd|th)$/.test(word)
    ? parseInt(word)
    : ordinals.indexOf(word) + 1 || undefined;
}

function weekdays(text: string): string | undefined {
  if (/^weekdays?$/.test(text)) return WORKDAYS;
  if (/^weekends?$/.test(text)) return 'SA,SU';
  const names = items(text).flatMap((item) => item.split(' '));
  if (!names.every((name) => new RegExp(`^${weekdayPattern}s?$`).test(name))) return undefined;
  return [...new Set(names.map((name) => name.slice(0, 2).toUpperCase()))].join();
}

/** "15th", "1st and 15th", "last day", "2nd tuesday" or "last weekday". */
function daysOfMonth(text: string): Rule | undefined {
  const [, which = '', noun = 'day'] =
    /^(.+?)(?: (day|weekday|(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*))?$/.exec(text) ?? [];
  const positions = items(which).map(position);
  if (positions.includes(undefined) || text === 'second' || text === 'last') return undefined;
  if (noun === 'day') return { BYMONTHDAY: positions.join() };
  if (noun === 'weekday') return { BYDAY: WORKDAYS, BYSETPOS: positions.join() };
  const code = weekdays(noun);
  return code ? { BYDAY: positions.map((nth) => `${nth}${code}`).join() } : undefined;
}

/** "5 jan", "january 5th" or "last sunday of march". */
function dayOfYear(text: string): Rule | undefined {
  const month = new RegExp(`(?:^| )(?:of |in )?(${monthPattern})(?: |$)`).exec(text);
  if (!month) return undefined;
  const at = MONTHS.findIndex((name) => name.toLowerCase().startsWith(month[1] ?? ''));
  const days = daysOfMonth(text.replace(month[0], '').replace(/^\d+$/, '$&th'));
  return days && { BYMONTH: String(at + 1), ...days };
}

function daysWithin(unit: string, text: string): Rule | undefined {
  if (unit === 'month') return daysOfMonth(text);
  if (unit === 'year') return dayOfYear(text);
  const BYDAY = weekdays(text);
  return BYDAY ? { BYDAY } : undefined;
}

/** What follows "every". */
function pattern(text: string): Rule | undefined {
  const [, count, rest = ''] =
    new RegExp(`^(?:(\\d+|${numbers.join('|')}) )?(.+)$`).exec(text) ?? [];
  const INTERVAL = count && String(numbers.indexOf(count) + 1 || count);
  if (/^(hour|minute|min|second)s?$/.test(rest)) return { FREQ: 'HOURLY' };
  const [, unit, on] = /^(day|week|month|year)s?(?: on (.+))?$/.exec(rest) ?? [];
  if (unit) {
    const days = on ? daysWithin(unit, on) : {};
    return days && { FREQ: frequencies[unit], INTERVAL, ...days };
  }
  for (const implied of count ? ['week'] : ['week', 'month']) {
    const days = daysWithin(implied, rest.replace(/ of (the |each |every )?month$/, ''));
    if (days) return { FREQ: frequencies[implied], INTERVAL, ...days };
  }
  const days = dayOfYear(text);
  return days && { FREQ: 'YEARLY', ...days };
}

/** Reads a repeat in words. Undefined means that the text is no repeat. */
export function readRepeatWords(words: string, today: Day): Repeat | undefined {
  let text = words.toLowerCase().replaceAll(/\s+/g, ' ').trim();
  const take = (ending: RegExp): string | undefined => {
    const match = ending.exec(text);
    text = text.replace(ending, '');
    return match?.[1];
  };
  const fromCompletion = take(/(,? (?:after|from) completion|(?<=^(?:every|ev))!)/);
  const COUNT = take(/,? (?:for )?(\d+) times?$/);
  const until = take(/,? (?:until|ending) (.+)$/);
  for (const [spelling, usual] of synonyms) text = text.replace(spelling, usual);
  const rule =
    text.startsWith('every ') &&
    pattern(
      text
        .slice(6)
        .replaceAll(/\bthe /g, '')
        .replace(/ of month$/, ''),
    );
  const UNTIL = until && readDay(until, today)?.replaceAll('-', '');
  if (!rule || (until && !UNTIL)) return undefined;
  const from = fromCompletion ? 'completion' : undefined;
  return { rule: checkRule(joinRule({ ...rule, COUNT, UNTIL })), from };
}

/** Reads a repeat in words or as an RFC 5545 rule. */
export function readRepeat(text: string, today: Day): Repeat {
  const repeat = text.includes('=') ? { rule: checkRule(text) } : readRepeatWords(text, today);
  if (repeat) return repeat;
  throw new BadRepeat(
    'Repeat must be words such as “every 2 weeks” or “every last friday”, or a rule such as FREQ=DAILY.',
  );
}
