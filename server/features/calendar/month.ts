// The days of a month, each with its todos and the repeats that will fall on it.
import { skippedDaysOf } from '../../../entities/caldav-resource.ts';
import { dueOf, seriesOf } from '../../../entities/todo-row.ts';
import { comingTurns } from '../../../entities/turns.ts';
import { comingDates } from '../../calendar/coming-dates.ts';
import { addDays, type Day, dayNumber } from '../../calendar/days.ts';
import { type Due, type Moment, seenFrom } from '../../calendar/due.ts';
import type { AppRequest } from '../../http/request.ts';
import { pace } from '../../runtime/pace.ts';
import { type Repeating, repeatsOf, todosByDay } from '../../store/listing/by-day.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { type Question, questionOf } from '../../store/listing/question.ts';
import { type ListedTodo, todosById } from '../../store/read-todos.ts';

export interface Coming {
  todo: Repeating;
  due: Due;
  assigneeId: number | null;
}

export interface CalendarDay {
  day: Day;
  todos: ListedTodo[];
  /** With those past the limit. */
  count: number;
  coming: Coming[];
}

/** Turns are counted from the present one, for at most so many days ahead. */
const TURNS_DAYS = 3660;

function* comingOf(todo: Repeating, first: Day, last: Day, moment: Moment): Generator<Coming> {
  const [series, due, turns, skipped] = [
    seriesOf(todo),
    dueOf(todo),
    comingTurns(todo),
    skippedDaysOf(todo),
  ];
  if (!series || !due) return;
  const countsTurns = turns.length > 0 && dayNumber(first) - dayNumber(due.day) < TURNS_DAYS;
  let step = 0;
  for (const date of comingDates({ series, due }, countsTurns ? due.day : first, last, moment)) {
    if (skipped.has(date.day)) continue;
    step += 1;
    yield {
      todo,
      due: date,
      assigneeId: countsTurns ? turns[step % turns.length]! : todo.assigneeId,
    };
  }
}

function passes({ ranges, assignees }: Question, { due, assigneeId }: Coming): boolean {
  const [span, key] =
    due.instant === null ? [ranges.day, dayNumber(due.day)] : [ranges.time, due.instant];
  return (
    span !== undefined &&
    key >= span[0] &&
    key <= span[1] &&
    (assignees?.includes(assigneeId) ?? true)
  );
}

/** It has the open todos, unless the filter says otherwise. `limits` has each day, and how many it may show. */
export async function readDays(
  request: AppRequest,
  asked: Filter,
  limits: Map<Day, number>,
): Promise<CalendarDay[]> {
  const [{ db, moment }, lists] = [request, await request.lists()];
  const status = asked.status ?? (asked.filter ? undefined : 'incomplete');
  const filter = {
    ...asked,
    status,
    subTodos: asked.subTodos ?? true,
    hidesUnderDone: status === 'incomplete',
  };
  const question = await questionOf(db, lists, filter, moment);
  const found = await todosByDay(db, question, limits, moment.zone);
  const todos = await todosById(
    db,
    lists.all,
    [...found.values()].flatMap(({ ids }) => ids),
  );
  const byId = new Map(todos.map((todo) => [todo.id, todo]));
  const days = new Map<Day, CalendarDay>();
  for (const [day, { count, ids }] of found)
    days.set(day, { day, count, todos: ids.flatMap((id) => byId.get(id) ?? []), coming: [] });
  // A repeat's own zone may be up to two days from the reader's.
  const [first, last] = [addDays([...days.keys()][0]!, -2), addDays([...days.keys()].at(-1)!, 2)];
  for (const todo of last < moment.today ? [] : await repeatsOf(db, question, last)) {
    for (const coming of comingOf(todo, first, last, moment)) {
      const { due } = coming;
      if (passes(question, coming))
        days
          .get(due.zone === moment.zone ? due.day : seenFrom(due, moment.zone).day)
          ?.coming.push(coming);
    }
    await pace();
  }
  for (const { coming } of days.values())
    coming.sort(
      (a, b) =>
        (a.due.instant ?? Number.MAX_SAFE_INTEGER) - (b.due.instant ?? Number.MAX_SAFE_INTEGER) ||
        a.todo.id - b.todo.id,
    );
  return [...days.values()];
}

export function daysFrom(first: Day, count: number): Day[] {
  return Array.from({ length: count }, (_, at) => addDays(first, at));
}
