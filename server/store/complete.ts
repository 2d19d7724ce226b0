import { above } from '../../entities/family.ts';
import { isOpenRepeat, lastingChildren, successorOf } from '../../entities/todo-copies.ts';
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

/** Each subtodo of a next occurrence beside the one that it is a copy of. Undefined if they differ. */
function pairsOf(next: Todo, before: Todo): [Todo, Todo][] | undefined {
  const carried = new Set(next.children.filter(isOpenRepeat).map(({ id }) => id));
  const copies = next.children.filter(({ id }) => !carried.has(id));
  const originals = lastingChildren(before).filter(({ nextId }) => !carried.has(nextId ?? 0));
  const isAlike =
    copies.length === originals.length &&
    next.attachments === before.attachments &&
    next.status === 'incomplete' &&
    next.commentCount === 0;
  const isEdited = ({ editedAt, title }: Todo, at: number): boolean =>
    Boolean(editedAt) || title !== originals[at]!.title;
  if (!isAlike || copies.some(isEdited)) return undefined;
  const below = copies.map((copy, at) => pairsOf(copy, originals[at]!));
  return below.every((pairs) => pairs !== undefined)
    ? [[next, before], ...below.flat()]
    : undefined;
}

/** Removes a next occurrence if nobody has touched it. The repeating subtodos that went along go back. */
function takeBack(change: Ticking, next: Todo, before: Todo): void {
  const isInPlace = next.listId === before.listId && next.parent === before.parent;
  const pairs = next.version === 1 && isInPlace && pairsOf(next, before);
  if (!pairs) return;
  for (const [copy, original] of pairs) {
    for (const child of copy.children.filter(isOpenRepeat))
      child.moveUnder(original, child.position);
    if (original.nextId === copy.id) original.nextId = null;
  }
  change.remove(next);
}

/** Reopens todos. A next occurrence goes again if nobody has touched it yet. */
export async function untick(change: Ticking, todos: Todo[]): Promise<void> {
  const done = todos.filter(({ status }) => status === 'complete');
  const successors = await change.loadUnchecked(done.flatMap(({ nextId }) => nextId ?? []));
  for (const todo of done) {
    const next = successors.find(({ id }) => id === todo.nextId);
    if (next) takeBack(change, next, todo);
    todo.reopen();
  }
}
