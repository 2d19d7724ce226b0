// Copies of a todo: what completing a repeat leaves to be done next time, a duplicate, and one for a copied list.
import { dayNumber } from '../server/calendar/days.ts';
import type { Moment } from '../server/calendar/due.ts';
import { nextOccurrence, notSkipped } from '../server/calendar/occurrences.ts';
import { skippedDaysOf, sortOrderOf } from './caldav-resource.ts';
import { under } from './family.ts';
import { remindersIn, setReminders } from './reminder.ts';
import { fieldsWhere } from './todo-fields.ts';
import { Todo } from './todo.ts';
import { passTurn } from './turns.ts';

const KEPT = {
  copy: fieldsWhere(({ inCopy }) => inCopy),
  next: fieldsWhere(({ inNext }) => inNext),
};

/** What a copy is for, who makes it and when. */
interface Copying {
  as: keyof typeof KEPT;
  userId: number;
  now: number;
}

function copyOf(original: Todo, { as, userId, now }: Copying): Todo {
  const copy = Todo.create(original.title, original.listId, userId, now);
  return Object.assign(copy, Object.fromEntries(KEPT[as].map((name) => [name, original[name]])));
}

/** The subtodos that a copy gets. Of one that repeats by itself, that is only its last occurrence. */
export function lastingChildren({ children }: Todo): Todo[] {
  const ids = new Set(children.map(({ id }) => id));
  return children.filter(({ next, nextId }) => !next && !(nextId && ids.has(nextId)));
}

/** A subtodo keeps its date and its repeat in either kind of copy. */
function copyChildren(from: Todo, to: Todo, copying: Copying): void {
  for (const child of lastingChildren(from)) {
    const copy = copyOf(child, copying);
    copy.schedule(child.due);
    copy.repeatAs(child.series);
    copy.moveUnder(to);
    copyChildren(child, copy, copying);
  }
}

function copyBeside(todo: Todo, copying: Copying): Todo {
  const copy = copyOf(todo, copying);
  copy.sortOrder = todo.id ? sortOrderOf(todo) : null;
  if (todo.parent) copy.moveUnder(todo.parent, todo.position);
  else copy.moveTo(todo.listId, todo.sectionId, todo.position);
  copyChildren(todo, copy, copying);
  return copy;
}

/** An open copy straight after it, with its subtodos. */
export function duplicateOf(todo: Todo, userId: number, now: number): Todo {
  return copyBeside(todo, { as: 'copy', userId, now });
}

/** An open copy that names no other member, for a list of the user's own. */
export function privateCopyOf(todo: Todo, userId: number, now: number): Todo {
  const copy = duplicateOf(todo, userId, now);
  for (const each of [copy, ...under(copy)]) {
    Object.assign(each, { assigneeId: null, turns: null, turnOf: null, sortOrder: null });
    setReminders(
      each,
      remindersIn(each).filter((reminder) => reminder.userId === userId),
    );
  }
  return copy;
}

/** An open copy in the same place, due when the repeat next is. Null when the series has ended. */
export function successorOf(todo: Todo, completed: Moment, now: number): Todo | null {
  const { series, due } = todo;
  if (!series || !due) return null;
  const next = notSkipped(nextOccurrence(series, due, completed), skippedDaysOf(todo), completed);
  if (!next) return null;
  const successor = copyBeside(todo, { as: 'next', userId: 0, now });
  // It goes by way of the old date, so that its start keeps its distance.
  successor.schedule(due);
  successor.repeatAs(series);
  successor.schedule(next.due);
  successor.repeatAs(next.series);
  passTurn(successor);
  successor.moveSubTodoDates(dayNumber(next.due.day) - dayNumber(due.day));
  return successor;
}
