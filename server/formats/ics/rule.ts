import type { Due } from '../../calendar/due.ts';
import {
  BadRepeat,
  checkRule,
  joinRule,
  splitRule,
  untilAsIso,
} from '../../calendar/repeat-rule.ts';
import { countBefore, type Series, spelledOut } from '../../calendar/repeat.ts';
import { instantOf } from '../../calendar/zones.ts';
import { utcText } from './values.ts';

/** A rule in its normal form, or undefined if Ticklist cannot follow it. */
export function checkedRule(rule: string): string | undefined {
  try {
    return checkRule(rule);
  } catch (error) {
    if (error instanceof BadRepeat) return undefined;
    throw error;
  }
}

/** Clients put a rule's parts in their own order, and spell out what is implied. */
export function isSameRule(a: string, b: string, ignored?: string): boolean {
  const parts = (rule: string): string =>
    rule
      .split(';')
      .filter((part) => !/^(INTERVAL=1|WKST=MO)$/.test(part) && part.split('=')[0] !== ignored)
      .sort()
      .join();
  return parts(a) === parts(b);
}

/** RFC 5545 wants UNTIL to be a day when the start is one, and else a time in UTC. */
function untilFor(until: string, { zone }: Due): string {
  if (zone === null) return until.slice(0, 8);
  if (until.endsWith('Z')) return until;
  const [day = '', time = '23:59:59'] = untilAsIso(until).split('T');
  // West of Greenwich, the last day of 9999 ends in a year that no calendar can write.
  return utcText(Math.min(instantOf(day, time, zone), Date.parse('9999-12-31T23:59:59Z')));
}

/** A series' rule for other programs: it starts at this occurrence, and leaves nothing implied. */
export function calendarRule(series: Series, due: Due): string {
  // 01MO is a valid weekday, but ical.js and other readers reject it.
  const plain = series.rule.replaceAll(/(?<=[=,])\+?(-?)0*(?=[1-9])/g, '$1');
  const rule = spelledOut(splitRule(plain), series.start);
  const passed = rule.COUNT && series.from === 'due' ? countBefore(series, due.day) : 0;
  return joinRule({
    ...rule,
    COUNT: rule.COUNT && String(Math.max(1, Number(rule.COUNT) - passed)),
    UNTIL: rule.UNTIL && untilFor(rule.UNTIL, due),
  });
}
