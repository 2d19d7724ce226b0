// Copies of a todo: what completing a repeat leaves to be done next time, a duplicate, and one for a copied list.
import { dayNumber } from '../server/calendar/days.ts';
import type { Moment } from '../server/calendar/due.ts';
import { nextOccurrence, notSkipped, type Occurrence } from '../server/calendar/occurrences.ts';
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

/**
 * The subtodos that a copy gets. Of one that repeats by itself, that is only its last occurrence. An app
 * or a file does not link occurrences, so there the earlier ones are known by their title.
 */
export function lastingChildren({ children }: Todo): Todo[] {
  const ids = new Set(children.map(({ id }) => id));
  const repeats = new Map(children.filter(isOpenRepeat).map((child) => [child.title, child]));
  const isEarlier = ({ status, title, dueDay }: Todo): boolean =>
    status === 'complete' && Boolean(dueDay && dueDay < (repeats.get(title)?.dueDay ?? ''));
  return children.filter(
    (child) => !child.next && !(child.nextId && ids.has(child.nextId)) && !isEarlier(child),
  );
}

export function isOpenRepeat({ status, repeat }: Todo): boolean {
  return status === 'incomplete' && Boolean(repeat);
}

/** A subtodo keeps its date and its repeat in either kind of copy. */
function copyUnder(child: Todo, parent: Todo, copying: Copying, position = ''): Todo {
  const copy = copyOf(child, copying);
  copy.schedule(child.due);
  copy.repeatAs(child.series);
  copy.moveUnder(parent, position);
  return copy;
}

function copyChildren(from: Todo, to: Todo, copying: Copying): void {
  for (const child of lastingChildren(from))
    copyChildren(child, copyUnder(child, to, copying), copying);
}

/**
 * A subtodo that repeats by itself goes along to the next occurrence, so that its series has one open todo.
 * Any other is copied, and one that was left open notes its copy. Gives the copies.
 */
function passChildren(from: Todo, to: Todo, copying: Copying): Todo[] {
  return lastingChildren(from).flatMap((child) => {
    if (isOpenRepeat(child)) {
      child.moveUnder(to, child.position);
      return [];
    }
    const copy = copyUnder(child, to, copying, child.position);
    if (child.id) copy.sortOrder = sortOrderOf(child);
    // The copy has no id yet. Until it has, 0 shows `Change` that this subtodo is changed, so Undo has it.
    if (child.status === 'incomplete') Object.assign(child, { next: copy, nextId: 0 });
    return [copy, ...passChildren(child, copy, copying)];
  });
}

/** Gives a repeat's next occurrence its subtodos. The copies' dates move as far as its own did. */
export function handOverChildren(todo: Todo, next: Todo, now: number): void {
  const copies = new Set(passChildren(todo, next, { as: 'next', userId: 0, now }));
  const others = new Set(under(next).filter((each) => !copies.has(each)));
  next.moveSubTodoDates(dayNumber(next.dueDay!) - dayNumber(todo.dueDay!), others);
}

function copyBeside(todo: Todo, copying: Copying): Todo {
  const copy = copyOf(todo, copying);
  copy.sortOrder = todo.id ? sortOrderOf(todo) : null;
  if (todo.parent) copy.moveUnder(todo.parent, todo.position);
  else copy.moveTo(todo.listId, todo.sectionId, todo.position);
  return copy;
}

/** An open copy straight after it, with its subtodos. */
export function duplicateOf(todo: Todo, userId: number, now: number): Todo {
  const copying: Copying = { as: 'copy', userId, now };
  const copy = copyBeside(todo, copying);
  copyChildren(todo, copy, copying);
  return copy;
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

/** The occurrence that follows a repeat which is completed at this moment. */
export function nextAfter(todo: Todo, completed: Moment): Occurrence | null {
  const { series, due } = todo;
  const next = series && due && nextOccurrence(series, due, completed);
  return next && notSkipped(next, skippedDaysOf(todo), completed);
}

/** An open copy in the same place, due when the repeat next is. Null when the series has ended. */
export function successorOf(todo: Todo, completed: Moment, now: number): Todo | null {
  const [{ series, due }, next] = [todo, nextAfter(todo, completed)];
  if (!next) return null;
  const successor = copyBeside(todo, { as: 'next', userId: 0, now });
  // It goes by way of the old date, so that its start keeps its distance.
  successor.schedule(due);
  successor.repeatAs(series);
  successor.schedule(next.due);
  successor.repeatAs(next.series);
  passTurn(successor);
  handOverChildren(todo, successor, now);
  return successor;
}
