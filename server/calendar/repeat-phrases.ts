import { readDuePhrase, readTime, timePattern } from './date-phrases.ts';
import { type Due, dueOn, type Moment } from './due.ts';
import { checkSeries, firstDue, type Series } from './repeat.ts';
import { readRepeatWords, type Repeat } from './repeat-reading.ts';
import { BadRepeat } from './repeat-rule.ts';

const repeatPhrase = new RegExp(
  `^(?:(.+?),? )??(every!? .+?)(?: (${timePattern}))?(?: (?:starting|from) (?!completion)(.+?))?( (?:until|for|after|from) .+)?$`,
  'i',
);

// A repeat starts with "every": "daily" and "weekly" end too many ordinary titles.
export function readRepeatPhrase(
  text: string,
  moment: Moment,
): { due: Due; series: Series } | undefined {
  const [, lead, pattern, timeWords, after, ending = ''] = repeatPhrase.exec(text) ?? [];
  if (lead && after) return undefined;
  // The first date or the time may stand before the repeat: "Jan 1 every month".
  const startWords = lead ?? after;
  try {
    const repeat: Repeat | undefined = pattern
      ? readRepeatWords(pattern + ending, moment.today)
      : undefined;
    const start = startWords === undefined ? null : readDuePhrase(startWords, moment);
    if (!repeat || start === undefined) return undefined;
    const time = timeWords ? (readTime(timeWords) ?? null) : (start?.time ?? null);
    const due = start
      ? dueOn(firstDue(repeat.rule, null, { ...moment, today: start.day }).day, time, moment.zone)
      : firstDue(repeat.rule, time, moment);
    const series = { rule: repeat.rule, from: repeat.from ?? 'due', start: due.day };
    checkSeries(series, due, moment.zone);
    return { due, series };
  } catch (error) {
    if (error instanceof BadRepeat) return undefined;
    throw error;
  }
}
