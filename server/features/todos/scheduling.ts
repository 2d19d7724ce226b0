import type { Todo } from '../../../entities/todo.ts';
import { readTime, timePattern } from '../../calendar/date-phrases.ts';
import { isDay } from '../../calendar/days.ts';
import {
  type Due,
  dueAtInstant,
  dueOn,
  type Moment,
  movedTo,
  parseDue,
  seenFrom,
} from '../../calendar/due.ts';
import { checkSeries, firstDue } from '../../calendar/repeat.ts';
import { readRepeat } from '../../calendar/repeat-reading.ts';
import { BadRepeat } from '../../calendar/repeat-rule.ts';
import { invalid } from '../../runtime/errors.ts';
import type { TodoEdit } from './input.ts';

const endsInTime = new RegExp(`^(.+?) (${timePattern})$`, 'i');

export function readDueAt(text: string, zone: string, field = 'dueAt'): Due {
  const due = parseDue(text, zone);
  if (due) return due;
  const examples = '2031-03-12, 2031-03-12T09:00 or 2031-03-12T09:00:00+01:00';
  throw invalid({ [field]: `${field} must be a real day or time, such as ${examples}.` });
}

/** A form's `date` and `time`. The one that is left out stays as the reader sees it now. */
function dueFromForm(current: Due | null, { date, time }: TodoEdit, zone: string): Due | null {
  const seen = current && seenFrom(current, zone);
  const day = date === undefined ? seen?.day : date;
  if (!day) {
    if (time && !current) throw invalid({ date: 'A time needs a date.' });
    return null;
  }
  if (time !== undefined && time !== seen?.time) return dueOn(day, time, zone);
  return day === seen?.day ? current : movedTo(current, day, zone);
}

function wantedDue(current: Due | null, input: TodoEdit, zone: string): Due | null {
  const { dueAt, timeZone } = input;
  const due =
    dueAt === undefined ? dueFromForm(current, input, zone) : dueAt ? readDueAt(dueAt, zone) : null;
  // The same instant sent back keeps its zone, and its wall-clock time if the clocks skipped it.
  const kept = due?.instant && due.instant === current?.instant ? current : due;
  if (!timeZone || !kept?.time || kept.zone === timeZone) return kept;
  return dueAtInstant(kept.instant, timeZone);
}

function applyRepeat(
  todo: Todo,
  input: TodoEdit,
  earlierDay: string | undefined,
  moment: Moment,
): void {
  const { series } = todo;
  const given = input.repeat ? readRepeat(input.repeat, moment.today) : undefined;
  const rule = input.repeat === undefined ? series?.rule : given?.rule;
  if (!rule) return todo.repeatAs(null);
  const due = todo.due ?? firstDue(rule, input.time ?? null, moment);
  // Moving a later occurrence leaves the series where it was; moving the first one moves it.
  const carriesOn = series?.rule === rule && (input.keepsSeries || series.start !== earlierDay);
  const named = input.repeatStart === series?.start ? undefined : input.repeatStart;
  const start = named ?? (carriesOn ? series.start : due.day);
  const from = given?.from ?? input.repeatFrom ?? series?.from ?? 'due';
  if (rule !== series?.rule) checkSeries({ rule, from, start }, due, moment.zone);
  todo.schedule(due);
  todo.repeatAs({ rule, from, start });
}

/** Sets those of a todo's due date and repeat that the input names. */
export function applySchedule(todo: Todo, given: TodoEdit, moment: Moment): void {
  const current = todo.due;
  // As in quick add, a repeat may end in its time: "every day at 7am".
  const [, words, timeWords] = endsInTime.exec(given.repeat ?? '') ?? [];
  const time = timeWords && readTime(timeWords);
  const input = time ? { ...given, repeat: words, time } : given;
  const startsItself = input.repeat && !current && !input.date;
  const due = wantedDue(current, startsItself ? { ...input, time: null } : input, moment.zone);
  if (due && !isDay(due.day))
    throw invalid({ dueAt: 'dueAt must be within the years 1000 to 9999.' });
  todo.schedule(time && due?.time === null ? dueOn(due.day, time, moment.zone) : due);
  try {
    applyRepeat(todo, input, current?.day, moment);
  } catch (error) {
    throw error instanceof BadRepeat ? invalid({ repeat: error.message }) : error;
  }
}
