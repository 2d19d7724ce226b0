// Ticklist counts a repeat from its due date, and so does Tasks.org. RFC 5545 counts it from DTSTART.
// These functions carry a rule from one reading to the other when a todo starts before it is due.
import { addDays, type Day, dayNumber, isDay, partsOf, weekdayOf } from '../../calendar/days.ts';
import { type Due, dueOn } from '../../calendar/due.ts';
import {
  DAY_CODES,
  joinRule,
  type Rule,
  splitRule,
  untilAsIso,
} from '../../calendar/repeat-rule.ts';
import { dayAfter, hasEnded } from '../../calendar/repeat.ts';
import { calendarRule, checkedRule } from './rule.ts';

/** How many days before it is due a todo starts. */
export const leadOf = (start: Day, due: Due): number => dayNumber(due.day) - dayNumber(start);

/**
 * Shifts a rule by some days. A rule that cannot be shifted, such as "the second Monday", stays as it
 * is.
 */
export function shiftedRule(text: string, days: number): string {
  const rule = splitRule(text);
  const { BYDAY, BYMONTHDAY, BYSETPOS, FREQ, UNTIL, WKST = 'MO' } = rule;
  if (days === 0 || BYSETPOS || /\d/.test(BYDAY ?? '')) return text;
  const later = (code: string): string => DAY_CODES.at((DAY_CODES.indexOf(code) + days) % 7)!;
  const dates = BYMONTHDAY?.split(',').map(Number);
  if (dates?.some((date) => Math.min(date, date + days) < 1 || Math.max(date, date + days) > 28))
    return text;
  const last = UNTIL && addDays(untilAsIso(UNTIL).slice(0, 10), days);
  return joinRule({
    ...rule,
    BYDAY: BYDAY?.split(',').map(later).join(),
    BYMONTHDAY: dates?.map((date) => date + days).join(),
    WKST: FREQ === 'WEEKLY' && BYDAY && rule.INTERVAL ? later(WKST) : rule.WKST,
    UNTIL: last && isDay(last) ? last.replaceAll('-', '') + UNTIL.slice(8) : UNTIL,
  });
}

const fallsOn = (rule: Rule, day: Day): boolean =>
  dayAfter({ ...rule, COUNT: undefined }, day, addDays(day, -1)) === day;

/**
 * The rule of the due dates, from one that an app wrote beside a start `lead` days earlier. A rule that
 * falls on the due day and not on the start is about the due dates already. One that cannot be read is
 * given back as it is.
 */
export function ruleOfDueDates(written: string, due: Due, lead: number): string {
  const text = lead !== 0 && checkedRule(written);
  if (!text) return written;
  const rule = splitRule(text);
  const isOfDue = fallsOn(rule, due.day) && !fallsOn(rule, addDays(due.day, -lead));
  return isOfDue ? text : shiftedRule(text, lead);
}

/** Leaves out the parts that only repeat what the due day says, so that the rule fits any first day. */
function withoutImplied(rule: Rule, due: Day): Rule {
  const { FREQ, BYDAY, BYMONTH, BYMONTHDAY } = rule;
  const { month, date } = partsOf(due);
  if (FREQ === 'WEEKLY' && BYDAY === DAY_CODES[weekdayOf(due)] && !BYMONTH)
    return { ...rule, BYDAY: undefined };
  const isSameMonth = FREQ === 'YEARLY' ? BYMONTH === `${month}` : FREQ === 'MONTHLY' && !BYMONTH;
  return isSameMonth && !BYDAY && (BYMONTHDAY ?? `${date}`) === `${date}`
    ? { ...rule, BYMONTH: undefined, BYMONTHDAY: undefined }
    : rule;
}

/** Whether every start that the rule gives lies as many days before its due date as this one does. */
function keepsLead(rule: Rule, start: Day, due: Due): boolean {
  const picks = Object.keys(rule).filter((name) => name.startsWith('BY') && rule[name]);
  if (rule.FREQ === 'DAILY' || rule.FREQ === 'WEEKLY')
    return picks.length === 0 || (picks.join() === 'BYDAY' && leadOf(start, due) % 7 === 0);
  if (picks.length > 0) return false;
  if (rule.FREQ === 'MONTHLY') return start.slice(0, 7) === due.day.slice(0, 7);
  // No end of February may lie between the two, as leap years would change their distance.
  const yearFromMarch = (day: Day): number => partsOf(day).year - Number(partsOf(day).month < 3);
  return yearFromMarch(start) === yearFromMarch(due.day);
}

/** An end that lets no start through whose due date it stops. There is none if occurrences overlap there. */
function withSameEnd(rule: Rule, due: Due, lead: number): Rule | undefined {
  if (!rule.UNTIL) return rule;
  const isPast = (day: Day, time = due.time): boolean =>
    hasEnded(rule, dueOn(day, time, due.zone), due.zone ?? 'UTC');
  let beyond = dayAfter(rule, due.day, addDays(untilAsIso(rule.UNTIL).slice(0, 10), -2));
  while (beyond && !isPast(beyond)) beyond = dayAfter(rule, due.day, beyond);
  if (!beyond || isPast(addDays(beyond, -lead), '00:00')) return rule;
  const last = addDays(beyond, -lead - 1);
  if (last < due.day || dayAfter(rule, due.day, last) !== beyond) return undefined;
  const ended = joinRule({ ...rule, UNTIL: last.replaceAll('-', '') });
  return splitRule(calendarRule({ rule: ended, from: 'due', start: due.day }, due));
}

/**
 * Writes a rule, as `calendarRule` gives it, so that it has the same due dates whether an app counts it
 * from the start or from the due date. Some rules, such as "Monday and Thursday", have no such form.
 */
export function ruleBesideStart(text: string, start: Day, due: Due): string | undefined {
  const lead = leadOf(start, due);
  if (lead === 0 && due.time === null) return text;
  const rule = lead === 0 ? splitRule(text) : withoutImplied(splitRule(text), due.day);
  const ended = (lead === 0 || keepsLead(rule, start, due)) && withSameEnd(rule, due, lead);
  return ended ? joinRule(ended) : undefined;
}
