import type { Day } from './days.ts';
import { type Due, dueOn, type Moment } from './due.ts';
import { following, type Occurrence } from './occurrences.ts';
import { splitRule } from './repeat-rule.ts';
import { hasEnded, spelledOut } from './repeat.ts';
import { Expansion } from './rule-expansion.ts';

/** A repeat that counts from completion has no rule to look a far day up in, and is followed so many steps. */
const MOST_STEPS = 400;

/** The dates that an open repeat will have after its own, between two days of its own zone. */
export function* comingDates(
  occurrence: Occurrence,
  first: Day,
  last: Day,
  moment: Moment,
): Generator<Due> {
  let next = following(occurrence, moment);
  if (next?.series.from === 'due') {
    const [{ series, due }, parts] = [next, splitRule(next.series.rule)];
    const expansion = new Expansion(spelledOut(parts, series.start), series.start);
    const from = due.day > first ? due.day : first;
    let left = parts.COUNT
      ? Number(parts.COUNT) - expansion.countBefore(from, Number(parts.COUNT))
      : Infinity;
    for (const day of from <= last ? expansion.between(from, last) : []) {
      const date = dueOn(day, due.time, due.zone);
      if (left-- <= 0 || hasEnded(parts, date, due.zone ?? moment.zone)) return;
      yield date;
    }
    return;
  }
  for (let step = 0; next && next.due.day <= last && step < MOST_STEPS; step += 1) {
    if (next.due.day >= first) yield next.due;
    next = following(next, moment);
  }
}
