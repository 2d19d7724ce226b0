// How a series goes from one occurrence to the next, and how it is moved.
import { addDays, addMonths, type Day, isDay, partsOf, weekdayOf } from './days.ts';
import { type Due, dueOn, type Moment } from './due.ts';
import { DAY_CODES, joinRule, type Rule, splitRule, untilAsIso } from './repeat-rule.ts';
import { countBefore, dayAfter, hasEnded, type Series, spelledOut } from './repeat.ts';
import { Expansion } from './rule-expansion.ts';
import { dayIn, instantOf, startOfDay } from './zones.ts';

export interface Occurrence {
  series: Series;
  due: Due;
}

const namesSeveralDays = ({ BYDAY, BYMONTHDAY, BYMONTH, BYSETPOS }: Rule): boolean =>
  [BYSETPOS ?? BYDAY, BYSETPOS ?? BYMONTHDAY, BYMONTH].some((part) => part?.includes(','));

/** The rule's first day in the day, week, month or year that lies one interval after the completion. */
function dayAfterCompletion(rule: Rule, today: Day, due: Day): Day | undefined {
  const endless = { ...rule, COUNT: undefined };
  // "Every weekday" must not leave out the rest of the week.
  if (namesSeveralDays(rule) && Number(rule.INTERVAL ?? 1) === 1)
    return dayAfter(endless, today, due > today ? due : today);
  const { secondPeriod } = new Expansion(spelledOut(endless, today), today);
  return secondPeriod > today ? dayAfter(endless, today, addDays(secondPeriod, -1)) : undefined;
}

/** The occurrence after one that is completed now, or null if the series ends. */
export function nextOccurrence(
  { movedFrom, ...series }: Series,
  due: Due,
  { now, zone: readerZone }: Pick<Moment, 'now' | 'zone'>,
): Occurrence | null {
  const slot = movedFrom ?? due;
  const zone = slot.zone ?? readerZone;
  const rule = splitRule(series.rule);
  const on = (day: Day): Due => dueOn(day, slot.time, slot.zone);
  /** The last day whose occurrence is not later than an instant. */
  function passedAt(instant: number): Day {
    const day = dayIn(instant, zone);
    return (on(day).instant ?? instant) > instant ? addDays(day, -1) : day;
  }
  let day;
  if (series.from === 'due') {
    const passed = [
      slot.day,
      passedAt(now),
      movedFrom && due.instant ? passedAt(due.instant) : due.day,
    ];
    day = dayAfter(
      rule,
      series.start,
      passed.reduce((a, b) => (a > b ? a : b)),
    );
  } else if (rule.COUNT !== '1') {
    day = dayAfterCompletion(rule, dayIn(now, zone), due.day);
    // There is no fixed series to count along, so the count goes down.
    if (rule.COUNT) rule.COUNT = String(Number(rule.COUNT) - 1);
  }
  if (!day || hasEnded(rule, on(day), zone)) return null;
  return { series: { ...series, rule: joinRule(rule) }, due: on(day) };
}

/** The occurrence after one that is skipped. It may be today, but no earlier day. */
export function following({ series, due }: Occurrence, { now, zone }: Moment): Occurrence | null {
  const from =
    series.from === 'due'
      ? startOfDay(dayIn(now, zone), zone) - 1
      : Math.max(now, due.instant ?? instantOf(due.day, '12:00', zone));
  return nextOccurrence(series, due, { now: from, zone });
}

/** This occurrence, or the first after it that is on none of these days. */
export function notSkipped(
  from: Occurrence | null,
  days: Set<Day>,
  moment: Moment,
): Occurrence | null {
  let next = from;
  while (next && days.has(next.due.day)) next = following(next, moment);
  return next;
}

export function nextDates(occurrence: Occurrence, moment: Moment, count = 3): Due[] {
  const next = count > 0 && following(occurrence, moment);
  return next ? [next.due, ...nextDates(next, moment, count - 1)] : [];
}

/**
 * Makes a rule that names one day of the week, month or year name that of `day`. Of several weekdays,
 * only the moved one changes.
 */
function realigned(rule: Rule, from: Day, day: Day): Rule {
  const [old, code = ''] = [from, day].map((each) => DAY_CODES[weekdayOf(each)]);
  if (rule.FREQ === 'WEEKLY' && old && rule.BYDAY?.includes(old) && !rule.BYDAY.includes(code))
    return { ...rule, BYDAY: rule.BYDAY.replace(old, code) };
  if (namesSeveralDays(rule) || rule.BYSETPOS) return rule;
  const { month, date } = partsOf(day);
  const isLast = (step: number): boolean =>
    addDays(day, step) >= addMonths(`${day.slice(0, 8)}01`, 1);
  const wasLast = (rule.BYDAY ?? rule.BYMONTHDAY)?.startsWith('-');
  const place = (wasLast && isLast(7)) || date > 28 ? -1 : Math.ceil(date / 7);
  return {
    ...rule,
    BYDAY: rule.BYDAY && `${/\d/.test(rule.BYDAY) ? place : ''}${DAY_CODES[weekdayOf(day)]}`,
    BYMONTHDAY: rule.BYMONTHDAY && `${wasLast && isLast(1) ? -1 : date}`,
    BYMONTH: rule.BYMONTH && `${month}`,
  };
}

/** The series that goes on from `day`, with as many occurrences as were left. */
export function movedOnTo({ series: { movedFrom, ...series }, due }: Occurrence, day: Day): Series {
  const slot = movedFrom ?? due;
  if (slot.day === day) return series;
  const rule = realigned(splitRule(series.rule), slot.day, day);
  if (rule.COUNT && series.from === 'due')
    rule.COUNT = String(Math.max(1, Number(rule.COUNT) - countBefore(series, slot.day)));
  return { ...series, rule: joinRule(rule), start: day };
}

/** The series of an occurrence that is moved so many days with all else. "Every Tuesday" stays on Tuesdays. */
export function movedInStep(occurrence: Occurrence, days: number): Series {
  const { series, due } = occurrence;
  const start = addDays(due.day, days);
  const { COUNT } = splitRule(movedOnTo(occurrence, start).rule);
  const moved = { from: series.from, start, rule: joinRule({ ...splitRule(series.rule), COUNT }) };
  const rule = splitRule(moved.rule);
  if (!rule.UNTIL) return moved;
  const last = addDays(untilAsIso(rule.UNTIL).slice(0, 10), days);
  const UNTIL = isDay(last) ? last.replaceAll('-', '') + rule.UNTIL.slice(8) : undefined;
  return { ...moved, rule: joinRule({ ...rule, UNTIL }) };
}
