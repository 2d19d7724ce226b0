import { dayAt, dayFrom, isDay, MONTHS } from '../../calendar/days.ts';
import { type Due, parseDue } from '../../calendar/due.ts';
import { startOfDay } from '../../calendar/zones.ts';
import { fold } from '../../text/fold.ts';
import type { DateOrder } from './entry.ts';

const clock =
  /(?:^|[t\s,]+(?:at )?)(\d{1,2})(?:(?::(\d\d))(?::(\d\d)(?:[.,]\d+)?)?\s*([ap])?|(?:\.(\d\d))?\s*([ap]))(?:\.?m\.?)?\s*(z|utc|gmt|[+-]\d\d:?\d\d)?$/;
const numeric = /^(\d{1,2}) ?[./-] ?(\d{1,2}) ?[./-] ?(\d{4}|\d\d)\.?$/;
const weekday = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/;

/** Parts a text into its day and its time, which is given as the end of an ISO 8601 date. */
function split(written: string): [day: string, time: string] {
  const text = fold(written)
    .trim()
    .replace(weekday, '')
    .replace(/^(\d{8}t\d\d)(\d\d)(\d\d)/, '$1:$2:$3');
  const match = clock.exec(text);
  if (!match) return [text, ''];
  const [, hour, minute = match[5] ?? '00', second = '00', half = match[6], , , offset = ''] =
    match;
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : hour;
  return [
    text.slice(0, match.index),
    `T${String(hours).padStart(2, '0')}:${minute}:${second}${offset.replace(/utc|gmt/, 'Z')}`,
  ];
}

function dayOf(text: string, order: DateOrder | undefined): string | undefined {
  const fullYear = (year = ''): number =>
    Number(year) + (year.length === 2 ? (Number(year) < 70 ? 2000 : 1900) : 0);
  const [, year, month, date] =
    /^(\d{4})[-/.年] ?(\d{1,2})[-/.月] ?(\d{1,2})[.日]?$/.exec(text) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(text) ??
    [];
  if (year) return dayFrom(Number(year), Number(month), Number(date));
  const [, first, second, last] = numeric.exec(text) ?? [];
  if (last)
    return order === 'mdy'
      ? dayFrom(fullYear(last), Number(first), Number(second))
      : dayFrom(fullYear(last), Number(second), Number(first));
  // A spreadsheet's own count of days, from a cell that lost its format.
  if (/^[2-7]\d{4}$/.test(text)) return dayAt(Number(text) - 25_569);
  const [a = '', b = '', c, more] = text
    .replace(/(?<=\d)(st|nd|rd|th)\b( of)?/, '')
    .split(/[\s,./-]+/);
  const [name, number] = /^\d/.test(a) ? [b, a] : [a, b];
  const at = MONTHS.findIndex((full) => name.length > 2 && full.toLowerCase().startsWith(name));
  if (at < 0 || !c || more) return undefined;
  return number.length === 4
    ? dayFrom(Number(number), at + 1, Number(c))
    : dayFrom(fullYear(c), at + 1, Number(number));
}

/** A date with its year, in any usual spelling. 01/02/2031 needs `order`, and is never guessed. */
export function readWrittenDate(written: string, zone: string, order?: DateOrder): Due | undefined {
  if (written.length > 60) return undefined;
  const iso = parseDue(written, zone);
  if (iso) return iso;
  const shown = orderShownBy(written);
  if (shown === 'either' && !order) return undefined;
  const [text, time] = split(written);
  const day = dayOf(text, order ?? (shown === 'mdy' ? 'mdy' : 'dmy'));
  return day && isDay(day) ? parseDue(day + time, zone) : undefined;
}

/** Undefined for a date that reads the same in both orders, or in neither. */
export function orderShownBy(written: string): DateOrder | 'either' | undefined {
  const [, first, second] = (written.length <= 60 && numeric.exec(split(written)[0])) || [];
  const [a, b] = [Number(first), Number(second)];
  if (!a || !b || a === b || Math.min(a, b) > 12) return undefined;
  return a > 12 ? 'dmy' : b > 12 ? 'mdy' : 'either';
}

/** For a time of creation or completion. A day alone stands for its start. */
export function readInstant(written: string, zone: string, order?: DateOrder): number | undefined {
  const date = readWrittenDate(written, zone, order);
  return date && (date.instant ?? startOfDay(date.day, zone));
}
