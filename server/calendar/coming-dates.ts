import { addDays, type Day } from './days.ts';
import { type Due, dueOn, type Moment } from './due.ts';
import { following, type Occurrence } from './occurrences.ts';
import { splitRule } from './repeat-rule.ts';
import { hasEnded, spelledOut } from './repeat.ts';
import { Expansion } from './rule-expansion.ts';

/** A repeat that counts from completion has no rule to look a far day up in, and is followed so many steps. */
const MOST_STEPS = 400;

/** The first day on which the next occurrence of a series that counts from its due date can fall. */
function earliestNext(occurrence: Occurrence, moment: Moment): Day | undefined {
  const { series, due } = occurrence;
  // The usual case needs no search of the rule, and the calendar asks for hundreds.
  if (series.movedFrom || (due.zone ?? moment.zone) !== moment.zone)
    return following(occurrence, moment)?.due.day;
  return due.day < moment.today ? moment.today : addDays(due.day, 1);
}

function* alongTheRule(
  occurrence: Occurrence,
  first: Day,
  last: Day,
  moment: Moment,
): Generator<Due> {
  const [{ series, due }, earliest] = [occurrence, earliestNext(occurrence, moment)];
  if (!earliest || earliest > last) return;
  const [{ time, zone }, rule] = [series.movedFrom ?? due, splitRule(series.rule)];
  const expansion = new Expansion(spelledOut(rule, series.start), series.start);
  const [from, count] = [earliest > first ? earliest : first, Number(rule.COUNT)];
  let left = count ? count - expansion.countBefore(from, count) : Infinity;
  for (const day of expansion.between(from, last)) {
    const date = dueOn(day, time, zone);
    if (left-- <= 0 || hasEnded(rule, date, zone ?? moment.zone)) return;
    yield date;
  }
}

/** The dates that an open repeat will have after its own, between two days of its own zone. */
export function* comingDates(
  occurrence: Occurrence,
  first: Day,
  last: Day,
  moment: Moment,
): Generator<Due> {
  if (occurrence.series.from === 'due') return yield* alongTheRule(occurrence, first, last, moment);
  let next = following(occurrence, moment);
  for (let step = 0; next && next.due.day <= last && step < MOST_STEPS; step += 1) {
    if (next.due.day >= first) yield next.due;
    next = following(next, moment);
  }
}
