// Parses dates as people and spreadsheets write them.
import { dayAt, dayFrom, isDay } from '../../calendar/days.ts';
import { type Due, parseDue, startOfDue } from '../../calendar/due.ts';
import { fold } from '../../text/fold.ts';
import type { DateOrder } from './imported-todo.ts';

const clock =
  /(?:^|[t\s,]+(?:at )?)(\d{1,2})(?:(?::(\d\d))(?::(\d\d)(?:[.,]\d+)?)?\s*([ap])?|(?:\.(\d\d))?\s*([ap]))(?:\.?m\.?)?\s*(z|utc|gmt|[+-]\d\d:?\d\d)?$/;
const numeric = /^(\d{1,2}) ?[./-] ?(\d{1,2}) ?[./-] ?(\d{4}|\d\d)\.?$/;

const yearless = /^(\d{1,2}) ?[./] ?(\d{1,2})\.?$/;

/** The names of the months or the weekdays, in the languages that sheets are read in. */
function namesOf(part: 'month' | 'weekday'): string[][] {
  const days = Array.from({ length: part === 'month' ? 12 : 7 }, (_, at) =>
    part === 'month' ? Date.UTC(2031, at, 9) : Date.UTC(2031, 0, at + 1),
  );
  return ['en', 'de', 'fr', 'es'].map((language) => {
    const names = new Intl.DateTimeFormat(language, { [part]: 'long', timeZone: 'UTC' });
    return days.map((day) => fold(names.format(day)));
  });
}

let [months, weekdays]: (string[][] | undefined)[] = [];

/** Gives the month from 1, or 0 for no month. "Mrz" is how Excel shortens März. */
function monthNamed(name: string): number {
  const starts = (full: string): boolean =>
    name.length > 2 && full.startsWith(name === 'mrz' ? 'mar' : name);
  const found = new Set(
    (months ??= namesOf('month')).map((names) => names.findIndex(starts) + 1).filter(Boolean),
  );
  return found.size === 1 && name !== 'jui' ? [...found][0]! : 0;
}

/** "mar" is a Tuesday only where a month follows. */
function withoutWeekday(text: string): string {
  const [, name = '', rest = ''] = /^([a-z]{2,})\.?,? +(?:den |le )?(.*)/.exec(text) ?? [];
  const isWeekday =
    name && (weekdays ??= namesOf('weekday')).flat().some((full) => full.startsWith(name));
  return isWeekday &&
    !(monthNamed(name) && /^\d+(st|nd|rd|th)?(,? (\d|at |noon|midday)|\.?$)/.test(rest))
    ? rest
    : text;
}

const ZONES = new Map(
  Object.entries({
    est: -5,
    edt: -4,
    cst: -6,
    cdt: -5,
    mst: -7,
    mdt: -6,
    pst: -8,
    pdt: -7,
    bst: 1,
    cet: 1,
    cest: 2,
    jst: 9,
  }),
);

/** "(GMT+2)" and "(EDT)" as "+02:00" and "-04:00". */
function withOffset(text: string): string {
  const [whole, name = '', sign, hours, minutes = '00'] =
    / \(?([a-z]{3,4})(?:([+-])(\d\d?)(?::?(\d\d))?)?\)?$/.exec(text) ?? [];
  const known = /^(gmt|utc)$/.test(name) ? Number(hours ?? 0) : ZONES.get(name);
  if (!whole || known === undefined) return text;
  return `${text.slice(0, -whole.length)} ${sign ?? (known < 0 ? '-' : '+')}${String(Math.abs(known)).padStart(2, '0')}:${minutes}`;
}

/** Splits a text into its day and its time, which is given as the end of an ISO 8601 date. */
function split(written: string): [day: string, time: string] {
  const text = withOffset(withoutWeekday(fold(written).trim()))
    .replace(/^(\d{8}t\d\d)(\d\d)(\d\d)/, '$1:$2:$3')
    .replace(/ (12 ?)?(noon|midday|mittags?|midi|mediodia)$/, ' 12:00')
    .replace(/ (um|a|a las?) (?=\d)/, ' ')
    .replace(
      / (\d\d?) ?(?:h ?(\d\d)?|(?:[:.](\d\d))? ?(?:uhr|h))$/,
      (_all, hour, early, late) => ` ${hour}:${early ?? late ?? '00'}`,
    )
    .replace(/([ap])\. m\.$/, '$1m');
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
    .replace(/(?<=\d)(st|nd|rd|th|er|o)\b/, '')
    .replaceAll(/ (of|del?) /g, ' ')
    .split(/[\s,./-]+/);
  const [name, number] = /^\d/.test(a) ? [b, a] : [a, b];
  const named = monthNamed(name);
  if (!named || !c || more) return undefined;
  return number.length === 4
    ? dayFrom(Number(number), named, Number(c))
    : dayFrom(fullYear(c), named, Number(number));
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

/** The days that a date without a year can mean in the years around a day, earliest first. */
export function yearsAround(written: string, near: string, zone: string, order?: DateOrder): Due[] {
  if (written.length > 60) return [];
  const shown = orderShownBy(written, true);
  const [text, time] = split(written);
  const [, first, second] = yearless.exec(text) ?? [];
  // "Feb 2031" lacks its day, not its year.
  if ((shown === 'either' && !order) || /\d{3}/.test(text) || (!first && !/[a-z]/.test(text)))
    return [];
  const start = first ? `${first}/${second}/` : `${text.replace(/\.$/, '')} `;
  const year = Number(near.slice(0, 4));
  const dayIn = (offset: number): string[] =>
    [
      dayOf(start + (year + offset), shown === 'dmy' || shown === 'mdy' ? shown : order) ?? '',
    ].filter(isDay);
  const days = [-1, 0, 1].flatMap(dayIn);
  // Only 29 February is missing from some years.
  return (days.length === 3 ? days : [-4, -3, -2, -1, 0, 1, 2, 3, 4].flatMap(dayIn)).flatMap(
    (day) => parseDue(day + time, zone) ?? [],
  );
}

export function isTimeOfDay(written: string): boolean {
  const [day, time] = written.length > 30 ? [] : split(`2000-01-01 ${written}`);
  return day === '2000-01-01' && Boolean(time);
}

/** Whether a date is written as 04.03.2031, which is day first wherever that is the custom. */
export function isDotted(written: string): boolean {
  return /^\d{1,2} ?\./.test(split(written)[0]);
}

/** Which order of day and month a date must be in. Undefined if the order makes no difference. */
export function orderShownBy(
  written: string,
  mayLackYear = false,
): DateOrder | 'either' | undefined {
  const day = written.length <= 60 ? split(written)[0] : '';
  const [, first, second] = numeric.exec(day) ?? (mayLackYear ? yearless.exec(day) : null) ?? [];
  const [a, b] = [Number(first), Number(second)];
  if (!a || !b || a === b || Math.min(a, b) > 12) return undefined;
  return a > 12 ? 'dmy' : b > 12 ? 'mdy' : 'either';
}

/** Reads a time of creation or completion. A day alone stands for its start. */
export function readInstant(written: string, zone: string, order?: DateOrder): number | undefined {
  const date = readWrittenDate(written, zone, order);
  return date && startOfDue(date, zone);
}

/** As `readInstant`, but a time that a program wrote with its offset is kept to the millisecond. */
export function readTimestamp(written: string, zone: string): number | undefined {
  const instant = readInstant(written, zone);
  const isExact = instant !== undefined && /^[\d-]{10}T[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(written);
  return (isExact && Date.parse(written)) || instant;
}
