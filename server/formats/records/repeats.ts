// A repeat that an app has written as an object, such as Microsoft's pattern and range.
import { DAY_CODES, joinRule, type Rule } from '../../calendar/repeat-rule.ts';
import { columnKey } from '../csv/table.ts';
import { isObject, type JsonObject, textOf } from '../import/record-fields.ts';

const FREQUENCIES = new Map(
  Object.entries({ da: 'DAILY', week: 'WEEKLY', month: 'MONTHLY', year: 'YEARLY' }),
);
const POSITIONS = new Map(Object.entries({ first: 1, second: 2, third: 3, fourth: 4, last: -1 }));
const WEEKDAY = /^(mon|tues|wednes|thurs|fri|satur|sun)day$/;
/** A field of such a name may change the days, so a repeat is not read while one is left over. */
const OF_SCHEDULE = /^by|day|week|month|hour|minute|except|exdate|skip|paused|^end|until|complet/;
/** These only record how far the app has got. */
const OF_PROGRESS = /^last/;

const dayCode = (name: unknown): string | undefined =>
  DAY_CODES.find((code) => textOf(name).toUpperCase().startsWith(code));

const isSet = (value: unknown): boolean => !/^(|0|false|\[\]|0001-01-01.*)$/.test(textOf(value));

interface ReadRepeat {
  rule: string;
  /** The day that a count of occurrences starts from. */
  start?: string;
  isFromCompletion: boolean;
}

/** Gives a rule and what it counts from, or nothing unless all of the schedule is understood. */
export function readRepeatObject(repeat: JsonObject): ReadRepeat | undefined {
  const { pattern, range, ...rest } = repeat;
  const { type: ending, ...ends } = isObject(range) ? range : ({} as JsonObject);
  const left = new Map(
    Object.entries({ ...rest, ...ends, ...(isObject(pattern) ? pattern : { pattern }) })
      .filter(([, value]) => isSet(value))
      .map(([name, value]) => [columnKey(name), value]),
  );
  function take(...names: string[]): unknown {
    const found = names.map((name) => left.get(name)).find(isSet);
    for (const name of names) left.delete(name);
    return found;
  }
  const flag = take(
    'fromcompletion',
    'aftercompletion',
    'repeatfromcompletion',
    'repeatfromcompletiondate',
    'whendone',
  );
  if (flag !== undefined && flag !== true && flag !== 1) return undefined;
  const isFromCompletion =
    flag !== undefined || /^(complet|done)/i.test(textOf(take('from', 'repeatfrom', 'basedon')));
  const written = take('rrule', 'rule');
  if (typeof written === 'string') return { rule: written, isFromCompletion };
  const unit = ['frequency', 'freq', 'unit', 'repeatcycle', 'period', 'type', 'pattern']
    .map((name) =>
      /^(absolute|relative)?(da|week|month|year)(ys?|ily|ly|s)?$/.exec(
        textOf(left.get(name)).toLowerCase(),
      ),
    )
    .find(Boolean);
  if (!unit) return undefined;
  const [, form, period = ''] = unit;
  const text = (...names: string[]): string | undefined => textOf(take(...names)) || undefined;
  const rule: Rule = {
    FREQ: FREQUENCIES.get(period),
    INTERVAL: text('interval', 'repeatevery', 'every', 'amount', 'value'),
  };
  const ticked = [...left.keys()].filter((name) => WEEKDAY.test(name));
  take(...ticked);
  const named = [take('daysofweek', 'weekdays', 'byday', 'byweekday', 'days') ?? []].flat();
  const days = [...ticked, ...named.flatMap((each) => textOf(each).split(/, ?/))].map(dayCode);
  const [date, month] = [text('dayofmonth', 'bymonthday'), text('month', 'bymonth')];
  const [position, weekStart] = [
    POSITIONS.get(text('index') ?? 'first'),
    dayCode(take('firstdayofweek')),
  ];
  // Apps count weekdays from Sunday or from Monday, so numbers are not read.
  if (days.includes(undefined)) return undefined;
  if (period === 'week' || form === 'relative')
    rule.BYDAY = DAY_CODES.filter((code) => days.includes(code)).join() || undefined;
  else if (named.length > 0 && form === undefined) return undefined;
  if (period === 'week' && Number(rule.INTERVAL) > 1 && days.length > 1 && weekStart !== 'MO')
    rule.WKST = weekStart;
  if (period === 'year') rule.BYMONTH = month;
  if (form === 'relative') {
    if (!position || !rule.BYDAY) return undefined;
    if (days.length > 1) rule.BYSETPOS = String(position);
    else rule.BYDAY = position + rule.BYDAY;
  } else if (period === 'month' && Number(date) > 28) {
    // A month that is too short has the todo on its last day.
    rule.BYMONTHDAY = [28, 29, 30, 31].filter((each) => each <= Number(date)).join();
    rule.BYSETPOS = '-1';
  } else if (period === 'month' || (period === 'year' && month)) rule.BYMONTHDAY = date;
  const [until, count] = [
    text('enddate', 'until'),
    text('numberofoccurrences', 'occurrences', 'count'),
  ];
  if (!/^(noEnd|numbered)$/.test(textOf(ending)))
    rule.UNTIL = until?.slice(0, 10).replaceAll('-', '');
  if (!/^(noEnd|endDate)$/.test(textOf(ending))) rule.COUNT = count;
  if ([...left.keys()].some((name) => OF_SCHEDULE.test(name) && !OF_PROGRESS.test(name)))
    return undefined;
  return {
    rule: joinRule(rule),
    start: rule.COUNT && text('startdate')?.slice(0, 10),
    isFromCompletion,
  };
}
