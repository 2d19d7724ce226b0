// Decides what an upload does to a todo's due date and its series. Tasks.org and Planify tick a repeat by
// giving it its next date, and never say that it was done, so a new date is either a tick or a move.
import { under } from '../../../entities/family.ts';
import { lastingChildren } from '../../../entities/todo-copies.ts';
import type { Todo } from '../../../entities/todo.ts';
import { passTurn } from '../../../entities/turns.ts';
import { addDays, dayNumber } from '../../calendar/days.ts';
import { type Due, dueOn, isSameDue, type Moment, startOfDue } from '../../calendar/due.ts';
import {
  following,
  nextOccurrence,
  notSkipped,
  type Occurrence,
} from '../../calendar/occurrences.ts';
import { splitRule } from '../../calendar/repeat-rule.ts';
import { dayFollowing, type Series } from '../../calendar/repeat.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import type { TaskField } from '../../formats/caldav/task-fields.ts';
import { calendarRule, isSameRule } from '../../formats/ics/rule.ts';

/** An app uploads what has changed one task at a time, within about this long. */
export const SYNC_MS = 10 * 60_000;

/** How a repeat has gone along its series. */
export interface Step {
  from: Due;
  /** Where the series goes on, if that is not where the app has put it. */
  corrected?: Occurrence;
}

/** An app that ticks a repeat also counts its COUNT down. */
function isSameSeries({ series, due }: Occurrence, rule: string): boolean {
  const served = calendarRule(series, due);
  const [before = 0, after = 0] = [served, rule].map((each) => Number(splitRule(each).COUNT ?? 0));
  return isSameRule(served, rule, 'COUNT') && (after === before || (after > 0 && after < before));
}

/**
 * An app counts on from the due date. It knows neither where the series had put an occurrence that was
 * moved, nor that a repeat counts from completion.
 */
function correctedTick(
  { series, due }: Occurrence,
  { rule, nextDue, skips }: Upload,
  to: Due,
  moment: Moment,
): Occurrence | undefined {
  const { movedFrom, from } = series;
  if (!rule || (movedFrom ? isSameDue(movedFrom, to) : from === 'due')) return undefined;
  const day = dayFollowing({ rule: rule.replace(/;COUNT=\d+/, ''), from, start: due.day }, due.day);
  if (!nextDue && !(day && isSameDue(dueOn(day, due.time, due.zone), to))) return undefined;
  // An app goes on by one date however late it is ticked, so no missed dates are passed over here.
  const now = from === 'due' ? startOfDue(due, moment.zone) : moment.now;
  const then = { ...moment, now };
  const next = notSkipped(nextOccurrence(series, due, then), new Set(skips), then);
  return next && next.due.day > due.day ? next : undefined;
}

function isNextDate({ series, due }: Occurrence, to: Due, moment: Moment): boolean {
  const next = [following({ series, due }, moment), nextOccurrence(series, due, moment)];
  const [slot, isFixed] = [(series.movedFrom ?? due).day, series.from === 'due'];
  const after = isFixed && dayFollowing(series, slot > due.day ? slot : due.day);
  return after === to.day || next.some((each) => each?.due.day === to.day);
}

/** Whether a new date is another of the series' own, as after several ticks, or one that is taken back. */
function isAlongSeries({ series, due }: Occurrence, to: Due): boolean {
  const slot = series.movedFrom ?? due;
  if (to.day === due.day || to.day === slot.day || series.from !== 'due') return false;
  if (series.movedFrom && to.day < due.day) return false;
  return dayFollowing(series, addDays(to.day, -1)) === to.day;
}

/**
 * As in a row's menu, a new day moves this occurrence alone. An app cannot ask which are meant, so a
 * new time of day holds for all.
 */
function seriesAfterMove({ series, due }: Occurrence, to: Due): Series {
  const { movedFrom, ...rest } = series;
  if (isSameDue(due, to)) return series;
  const old = movedFrom ?? due;
  const isSameTime = isSameDue(dueOn(to.day, due.time, due.zone), to);
  const slot = isSameTime ? old : dueOn(old.day, to.time, to.zone);
  return isSameDue(slot, to) ? rest : { ...rest, movedFrom: slot };
}

function setDates(todo: Todo, due: Due | null, series: Series | null): void {
  if (!(due && todo.due && isSameDue(due, todo.due))) todo.schedule(due);
  todo.repeatAs(todo.due && series);
}

/** Sets the dates that the upload states. If that is a step along the series, `finishStep` must follow. */
export function applyDates(
  todo: Todo,
  upload: Upload,
  changed: Set<TaskField>,
  moment: Moment,
): Step | undefined {
  const { rule, nextDue, skips } = upload;
  if (!changed.has('due') && !changed.has('rule') && !nextDue) return undefined;
  const { series, due, status } = todo;
  const to = nextDue ?? (changed.has('due') ? upload.due : due);
  const isRuleChanged = changed.has('rule');
  if (!rule || !upload.due || !to) {
    // A done todo is served without its rule.
    setDates(todo, to, status === 'complete' && !isRuleChanged ? series : null);
    return undefined;
  }
  const before = series && due && { series, due };
  const isCounted = before && isRuleChanged && !isSameRule(calendarRule(series, due), rule);
  const staysOpen = status === 'incomplete' && upload.completedAt === null;
  const restarted = { rule, from: series?.from ?? 'due', start: upload.due.day };
  if (!before || (isRuleChanged && !isSameSeries(before, rule))) {
    setDates(todo, to, restarted);
    return undefined;
  }
  // The series has gone on past these exceptions already.
  if (nextDue && due.day > upload.due.day && !skips.includes(due.day)) return undefined;
  const corrected = staysOpen ? correctedTick(before, upload, to, moment) : undefined;
  const isTick = staysOpen && !isSameDue(due, to) && (corrected ?? isNextDate(before, to, moment));
  if (!isTick && !nextDue && !(staysOpen && isAlongSeries(before, to))) {
    setDates(todo, to, isCounted ? restarted : seriesAfterMove(before, to));
    return undefined;
  }
  // An occurrence that comes inside its series says by itself whether it was done.
  if (isTick && !nextDue) passTurn(todo);
  setDates(todo, to, isCounted && !corrected ? restarted : { ...series, movedFrom: undefined });
  return { from: due, corrected };
}

function reopenUnder(todo: Todo): void {
  for (const child of lastingChildren(todo)) {
    child.reopen();
    reopenUnder(child);
  }
}

/**
 * Does the rest of what a tick or a skip does on the web. Call this after the upload is stored, so that
 * a corrected date is served as a change to it.
 */
export function finishStep(
  todo: Todo,
  { from, corrected }: Step,
  { occurrences }: Upload,
  now: number,
): void {
  if (corrected) setDates(todo, corrected.due, corrected.series);
  // An app that moves the subtodos itself may have sent them first.
  const sent = under(todo).filter(
    ({ davData, editedAt, dueDay }) =>
      davData && editedAt && now - editedAt < SYNC_MS && dueDay && dueDay > from.day,
  );
  const days = dayNumber(todo.dueDay!) - dayNumber(from.day);
  if (days !== 0) todo.moveSubTodoDates(days, new Set(sent));
  if (occurrences.some(({ completedAt, due }) => completedAt !== null && due?.day === from.day))
    reopenUnder(todo);
}
