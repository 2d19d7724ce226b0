// Works out the days of an RFC 5545 rule. Libraries for this do not promise to end, and take a third
// of a second over some rules. Whole days are plain arithmetic, and a test compares the results with a
// library's.
import { type Day, DAY_MS, dayAt, dayNumber, partsOf, weekdayOf } from './days.ts';
import { DAY_CODES, joinRule, type Rule, splitRule } from './repeat-rule.ts';

/** How many periods to search past a day: enough to reach a leap day. */
const SEARCHED_PERIODS: Record<string, number> = {
  DAILY: 3000,
  WEEKLY: 450,
  MONTHLY: 340,
  YEARLY: 42,
};

/** How many periods to count occurrences through, from the start of a series. */
const COUNTED_PERIODS = 20_000;

const LAST_DAY = dayNumber('9999-12-31');

/** All days here are numbers, counted from 1970-01-01. Months count from 0, and may overflow. */
const firstOf = (year: number, month: number): number => Date.UTC(year, month, 1) / DAY_MS;
const weekdayAt = (day: number): number => (((day + 3) % 7) + 7) % 7;
const numbersIn = (text: string | undefined): Set<number> | undefined =>
  text === undefined ? undefined : new Set(text.split(',').map(Number));

/** Whether `at`, from 0 among `length`, is one of the places, which count from 1 or back from -1. */
function isAt(places: Set<number> | undefined, at: number, length: number): boolean {
  return !places || places.has(at + 1) || places.has(at - length);
}

export class Expansion {
  readonly #rule: Rule;
  readonly #start: number;
  readonly #weekStart: number;
  readonly #places: Record<
    'months' | 'weeks' | 'yearDays' | 'dates' | 'picks',
    Set<number> | undefined
  >;
  /**
   * For each weekday, which ones in the month or the year the rule takes, such as 2 for the second. 0
   * is all.
   */
  readonly #weekdays: Set<number>[] | undefined;
  /** Months and years come in few layouts (see `shapeOf`), so the days are worked out once for each. */
  readonly #shapes = new Map<string, number[]>();

  /** Parts that the rule leaves out are taken from `start`. COUNT and UNTIL are left to the caller. */
  constructor(given: Rule, start: Day) {
    const rule = (this.#rule = { ...impliedBy(given, start), ...splitRule(joinRule(given)) });
    this.#start = dayNumber(start);
    this.#weekStart = DAY_CODES.indexOf(rule.WKST ?? 'MO');
    this.#places = {
      months: numbersIn(rule.BYMONTH),
      weeks: numbersIn(rule.BYWEEKNO),
      yearDays: numbersIn(rule.BYYEARDAY),
      dates: numbersIn(rule.BYMONTHDAY),
      picks: numbersIn(rule.BYSETPOS),
    };
    const weekdays = rule.BYDAY?.split(',');
    this.#weekdays =
      weekdays &&
      DAY_CODES.map(
        (code) =>
          new Set(
            weekdays.filter((day) => day.endsWith(code)).map((day) => Number(day.slice(0, -2))),
          ),
      );
  }

  /** The rule's first day after this one. */
  after(day: Day): Day | undefined {
    const after = Math.max(dayNumber(day), this.#start - 1);
    const reach = SEARCHED_PERIODS[this.#rule.FREQ ?? ''] ?? 0;
    // The weeks of a year can reach into the next.
    const from = Math.max(0, this.#periodOf(after) - 1);
    for (const next of this.#days(from, from + 1 + reach)) if (next > after) return dayAt(next);
    return undefined;
  }

  /** The rule's days from the first to the last of these. */
  *between(first: Day, last: Day): Generator<Day> {
    const [from, to] = [dayNumber(first), dayNumber(last)];
    // The weeks of a year can reach into the next.
    const margin = Number(this.#places.weeks !== undefined);
    for (const day of this.#days(
      Math.max(0, this.#periodOf(from) - margin),
      this.#periodOf(to) + 1 + margin,
    ))
      if (day >= from && day <= to) yield dayAt(day);
  }

  /** How many days of the series come before this one, up to `most`. Its start always counts. */
  countBefore(day: Day, most: number): number {
    const end = dayNumber(day);
    let count = Number(this.#start < end);
    for (const next of this.#days(0, Math.min(this.#periodOf(end) + 2, COUNTED_PERIODS))) {
      if (next >= end || count >= most) break;
      if (next > this.#start) count += 1;
    }
    return count;
  }

  /** The first day of the period that lies one interval after that of the start. */
  get secondPeriod(): Day {
    return dayAt(this.#bounds(1)[0]);
  }

  *#days(fromPeriod: number, toPeriod: number): Generator<number> {
    for (let period = fromPeriod; period < toPeriod; period += 1) {
      const [first, end] = this.#bounds(period);
      if (!(first <= LAST_DAY)) return;
      for (const at of this.#daysWithin(first, end)) {
        if (first + at >= this.#start && first + at <= LAST_DAY) yield first + at;
      }
    }
  }

  #startOfWeek(day: number): number {
    return day - ((weekdayAt(day) - this.#weekStart + 7) % 7);
  }

  /** The start of a year's week 1, which is the one with 4 January in it. */
  #firstWeek(year: number): number {
    return this.#startOfWeek(firstOf(year, 0) + 3);
  }

  #isInWeeks(day: number): boolean {
    if (!this.#places.weeks) return true;
    const week = this.#startOfWeek(day);
    const year = new Date((week + 3) * DAY_MS).getUTCFullYear();
    const [first, end] = [this.#firstWeek(year), this.#firstWeek(year + 1)];
    return isAt(this.#places.weeks, (week - first) / 7, (end - first) / 7);
  }

  /** The first day of a period, and of the next. Periods count from 0, and in intervals. */
  #bounds(period: number): [first: number, end: number] {
    const { FREQ, INTERVAL = '1' } = this.#rule;
    const ahead = period * Number(INTERVAL);
    if (FREQ === 'DAILY') return [this.#start + ahead, this.#start + ahead + 1];
    const week = this.#startOfWeek(this.#start) + 7 * ahead;
    if (FREQ === 'WEEKLY') return [week, week + 7];
    const start = new Date(this.#start * DAY_MS);
    const [year, month] = [start.getUTCFullYear(), start.getUTCMonth() + ahead];
    if (FREQ === 'MONTHLY') return [firstOf(year, month), firstOf(year, month + 1)];
    const opening = (year: number): number =>
      this.#places.weeks ? this.#firstWeek(year) : firstOf(year, 0);
    return [opening(year + ahead), opening(year + ahead + 1)];
  }

  #periodOf(day: number): number {
    const [from, to] = [partsOf(dayAt(this.#start)), partsOf(dayAt(Math.min(day, LAST_DAY)))];
    const passed: Record<string, number> = {
      DAILY: day - this.#start,
      WEEKLY: (day - this.#startOfWeek(this.#start)) / 7,
      MONTHLY: 12 * (to.year - from.year) + to.month - from.month,
      YEARLY: to.year - from.year,
    };
    return Math.floor((passed[this.#rule.FREQ ?? ''] ?? 0) / Number(this.#rule.INTERVAL ?? 1));
  }

  /** The days of a period that the rule takes, counted from its first. */
  #daysWithin(first: number, end: number): number[] {
    const shape = end - first > 7 ? shapeOf(first) : undefined;
    let days = shape ? this.#shapes.get(shape) : undefined;
    if (days) return days;
    days = [];
    for (let at = 0; at < end - first; at += 1) {
      if (this.#takes(first + at) && this.#isInWeeks(first + at)) days.push(at);
    }
    days = days.filter((_day, at, all) => isAt(this.#places.picks, at, all.length));
    if (shape) this.#shapes.set(shape, days);
    return days;
  }

  #takes(day: number): boolean {
    const { months, yearDays, dates } = this.#places;
    const places = this.#weekdays?.[weekdayAt(day)];
    if (places?.size === 0) return false;
    if (!months && !dates && !yearDays && (!places || places.has(0))) return true;
    const date = new Date(day * DAY_MS);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
    if (months && !months.has(month + 1)) return false;
    const inMonth = [
      date.getUTCDate() - 1,
      firstOf(year, month + 1) - firstOf(year, month),
    ] as const;
    const inYear = [day - firstOf(year, 0), firstOf(year + 1, 0) - firstOf(year, 0)] as const;
    if (!isAt(dates, ...inMonth) || !isAt(yearDays, ...inYear)) return false;
    if (!places || places.has(0)) return true;
    const [at, length] = this.#rule.FREQ === 'YEARLY' && !months ? inYear : inMonth;
    return places.has(Math.floor(at / 7) + 1) || places.has(-Math.ceil((length - at) / 7));
  }
}

/** Two months or years that start on the same date and weekday, with leap days alike, have the same days. */
function shapeOf(first: number): string {
  const date = new Date(first * DAY_MS);
  const year = date.getUTCFullYear();
  const lengths = [-1, 0, 1].map(
    (ahead) => firstOf(year + ahead + 1, 0) - firstOf(year + ahead, 0),
  );
  return [date.getUTCMonth(), date.getUTCDate(), weekdayAt(first), ...lengths].join();
}

function impliedBy({ FREQ, BYDAY, BYMONTHDAY, BYYEARDAY, BYWEEKNO }: Rule, start: Day): Rule {
  const { month, date } = partsOf(start);
  if (FREQ === 'DAILY' || BYDAY || BYMONTHDAY || BYYEARDAY) return {};
  if (FREQ === 'WEEKLY' || (FREQ === 'YEARLY' && BYWEEKNO))
    return { BYDAY: DAY_CODES[weekdayOf(start)] };
  return FREQ === 'MONTHLY'
    ? { BYMONTHDAY: `${date}` }
    : { BYMONTHDAY: `${date}`, BYMONTH: `${month}` };
}
