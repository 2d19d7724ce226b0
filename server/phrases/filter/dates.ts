// The dates of a filter: quick add's words, and those for the past, which quick add has no need of.
import { addDays, addMonths, type Day, isDay } from '../../calendar/days.ts';
import { type Due, dueAtInstant, dueOn, type Moment, momentAt } from '../../calendar/due.ts';
import { instantOf } from '../../calendar/zones.ts';
import { phrasesIn } from '../parse.ts';

function inWords(text: string, moment: Moment): Due | undefined {
  const when = phrasesIn(text, moment).when();
  return when && !when.repeat ? when.due : undefined;
}

/** Such as "-3 days", "+4 hours" and "2 weeks ago". */
function counted(text: string, { now, today, zone }: Moment): Due | undefined {
  const [, sign, amount, unit, ago] =
    /^([-+]?) ?(\d{1,4}) ?(hour|day|week|month|year)s?( ago)?$/.exec(text) ?? [];
  if (!amount || Boolean(sign) === Boolean(ago)) return undefined;
  const count = sign === '+' ? Number(amount) : -Number(amount);
  if (unit === 'hour') return dueAtInstant(now + count * 3_600_000, zone);
  if (unit === 'day' || unit === 'week')
    return dueOn(addDays(today, count * (unit === 'day' ? 1 : 7)));
  return dueOn(addMonths(today, count * (unit === 'month' ? 1 : 12)));
}

/** `text` is in lower case, with single spaces. */
export function dateInFilter(text: string, moment: Moment): Due | undefined {
  if (text === 'now') return dueAtInstant(moment.now, moment.zone);
  const due =
    text === 'yesterday'
      ? dueOn(addDays(moment.today, -1))
      : (counted(text, moment) ?? inWords(text, moment));
  return due && isDay(due.day) ? due : undefined;
}

/** For when a todo was added, "monday" and "1 March" mean the last one and not the next. */
export function pastDateInFilter(text: string, moment: Moment): Due | undefined {
  const due = dateInFilter(text, moment);
  const readOn = (day: Day): Due | undefined =>
    inWords(text, momentAt(instantOf(day, '00:00', moment.zone), moment.zone, moment));
  // Words that mean the same from the day before name a day, and do not count from today.
  if (
    !due ||
    due.day <= moment.today ||
    readOn(addDays(due.day, -1))?.day !== due.day ||
    readOn(due.day)?.day !== due.day
  )
    return due;
  const earlier = [-6, -364].map((days) => readOn(addDays(moment.today, days)));
  return earlier.find((each) => each && each.day <= moment.today) ?? due;
}
