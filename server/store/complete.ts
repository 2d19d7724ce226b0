import { above, under } from '../../entities/family.ts';
import { lastingChildren, successorOf } from '../../entities/todo-copies.ts';
import type { Todo } from '../../entities/todo.ts';
import type { Moment } from '../calendar/due.ts';
import { pace } from '../runtime/pace.ts';

/** What ticking needs of a `Change`, which itself ticks what is moved into a section that completes. */
export interface Ticking {
  userId: number;
  now: number;
  made: Moment;
  add(todo: Todo): Todo;
  remove(todo: Todo): void;
  loadUnchecked(ids: number[]): Promise<Todo[]>;
}

/** Completes todos, and none under them. A repeat's next occurrence is made once, however often this is asked. */
export async function tick(change: Ticking, todos: Todo[]): Promise<void> {
  const open = todos.filter(({ status }) => status === 'incomplete');
  // The deepest first, so that a parent's next occurrence has its subtodos' next ones.
  for (const todo of open.sort((a, b) => above(b).length - above(a).length)) {
    // A todo that waited in the same outbox was stored later than it was ticked.
    todo.complete(change.userId, Math.max(change.made.now, Math.min(todo.createdAt, change.now)));
    const next = todo.nextId ? null : successorOf(todo, change.made, change.now);
    if (next) todo.next = change.add(next);
    await pace();
  }
}

function shapeOf(todo: Todo): unknown[] {
  return lastingChildren(todo).map((child) => [child.title, child.attachments, shapeOf(child)]);
}

function isUntouched(next: Todo, before: Todo): boolean {
  return (
    next.version === 1 &&
    next.listId === before.listId &&
    next.parent === before.parent &&
    next.attachments === before.attachments &&
    [next, ...under(next)].every(({ commentCount }) => commentCount === 0) &&
    under(next).every(({ status, editedAt }) => status === 'incomplete' && !editedAt) &&
    JSON.stringify(shapeOf(next)) === JSON.stringify(shapeOf(before))
  );
}

/** Reopens todos. A next occurrence goes again if nobody has touched it yet. */
export async function untick(change: Ticking, todos: Todo[]): Promise<void> {
  const done = todos.filter(({ status }) => status === 'complete');
  const successors = await change.loadUnchecked(done.flatMap(({ nextId }) => nextId ?? []));
  for (const todo of done) {
    const next = successors.find(({ id }) => id === todo.nextId);
    if (next && isUntouched(next, todo)) {
      change.remove(next);
      todo.nextId = null;
    }
    todo.reopen();
  }
}
