// Copies of a todo: what completing a repeat leaves to be done next time, and a duplicate.
import { dayNumber } from '../server/calendar/days.ts';
import type { Moment } from '../server/calendar/due.ts';
import { nextOccurrence, notSkipped } from '../server/calendar/occurrences.ts';
import { skippedDaysOf, sortOrderOf } from './resource.ts';
import { Todo } from './todo.ts';

function copyOf(original: Todo, now: number): Todo {
  const { title, listId, description, priority, labels, labelBits, assigneeId, createdBy } =
    original;
  const copy = Todo.draft(title, listId, 0, now);
  Object.assign(copy, { davData: original.davData, reminders: original.reminders });
  return Object.assign(copy, { description, priority, labels, labelBits, assigneeId, createdBy });
}

/** Of a subtodo that repeats by itself, only the last occurrence comes along. */
export function lastingChildren({ children }: Todo): Todo[] {
  const ids = new Set(children.map(({ id }) => id));
  return children.filter(({ next, nextId }) => !next && !(nextId && ids.has(nextId)));
}

function copyChildren(from: Todo, to: Todo): void {
  for (const child of lastingChildren(from)) {
    const copy = copyOf(child, to.createdAt);
    copy.schedule(child.due);
    copy.repeatAs(child.series);
    copy.moveUnder(to);
    copyChildren(child, copy);
  }
}

function copyBeside(todo: Todo, now: number): Todo {
  const copy = copyOf(todo, now);
  copy.sortOrder = todo.id ? sortOrderOf(todo) : null;
  if (todo.parent) copy.moveUnder(todo.parent, todo.position);
  else copy.moveTo(todo.listId, todo.sectionId, todo.position);
  return copy;
}

/** An open copy straight after it, with its date and its subtodos. */
export function duplicateOf(todo: Todo, now: number): Todo {
  const copy = copyBeside(todo, now);
  copy.schedule(todo.due);
  copy.repeatAs(todo.series);
  copyChildren(todo, copy);
  return copy;
}

/** An open copy in the same place, due when the repeat next is. Null when the series has ended. */
export function successorOf(todo: Todo, completed: Moment, now: number): Todo | null {
  const { series, due } = todo;
  if (!series || !due) return null;
  const next = notSkipped(nextOccurrence(series, due, completed), skippedDaysOf(todo), completed);
  if (!next) return null;
  const successor = copyBeside(todo, now);
  successor.schedule(next.due);
  successor.repeatAs(next.series);
  copyChildren(todo, successor);
  successor.moveSubTodoDates(dayNumber(next.due.day) - dayNumber(due.day));
  return successor;
}
