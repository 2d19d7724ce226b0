// Where an uploaded todo goes: under the parent that it names, and among its siblings by its number.
import { resourceUid, sortOrderOf } from '../../../entities/caldav-resource.ts';
import { above, familyOf, heightOf, under } from '../../../entities/family.ts';
import { LIMITS } from '../../../entities/todo-values.ts';
import type { Todo } from '../../../entities/todo.ts';
import { todosWithUid } from '../../store/caldav/lookups.ts';
import {
  familiesAwaiting,
  lastTopSibling,
  nextTopSiblingId,
  type Ordered,
} from '../../store/caldav/siblings.ts';
import type { Change } from '../../store/change.ts';
import { moveAbove } from '../order/todos.ts';
import { byOrder } from './sort-orders.ts';

/** Clients sort a task that has no number by the seconds from here to its creation. */
const ORDER_EPOCH = Date.UTC(2001, 0, 1);

const ordered = (todo: Todo): Ordered => ({
  id: todo.id ?? Number.MAX_SAFE_INTEGER,
  order: sortOrderOf(todo),
});

/** What would be too deep hangs at the last level, and goes on naming its own parent. */
function hang(todo: Todo, parent: Todo, link = resourceUid(parent)): void {
  const holder = [parent, ...above(parent)].find((each) => above(each).length < LIMITS.depth)!;
  if (todo.parent !== holder) todo.moveUnder(holder);
  todo.awaitedUid = link === resourceUid(holder) ? null : link;
  if (above(todo).length + heightOf(todo) <= LIMITS.depth) return;
  for (const child of todo.children.slice()) hang(child, todo, child.awaitedUid ?? undefined);
}

function mayHold(parent: Todo, todo: Todo): boolean {
  if ([parent, ...above(parent)].includes(todo)) return false;
  const family = familyOf(parent);
  return family.includes(todo) || family.length + under(todo).length <= LIMITS.subTodos;
}

/** One whose parent has not come, or cannot hold it, is a top todo that awaits it. */
export async function linkTo(change: Change, todo: Todo, uid: string | null): Promise<void> {
  const found = uid
    ? (await todosWithUid(change.tx, [todo.listId], uid)).find(({ deletedAt }) => !deletedAt)
    : undefined;
  const parent = found && (await change.todo(found.id));
  if (parent && mayHold(parent, todo)) return hang(todo, parent);
  if (todo.parentId) todo.moveTo(todo.listId, todo.sectionId);
  todo.awaitedUid = uid;
}

export async function adoptAwaiting(change: Change, parent: Todo): Promise<void> {
  let room = LIMITS.familyText;
  for await (const { ids, weight } of familiesAwaiting(change.tx, parent)) {
    if ((room -= weight) < 0) return;
    for (const child of await change.todos(ids)) if (mayHold(parent, child)) hang(child, parent);
  }
}

async function lastSibling({ tx }: Change, todo: Todo): Promise<Ordered | undefined> {
  if (todo.parent)
    return todo.parent.children
      .filter((other) => other !== todo)
      .map(ordered)
      .at(-1);
  return lastTopSibling(tx, todo);
}

async function siblingAfter(change: Change, todo: Todo): Promise<Todo | undefined> {
  const { id, order } = ordered(todo);
  if (todo.parent)
    return todo.parent.children.find(
      (other) => other.position && byOrder(ordered(other), { id, order }) > 0,
    );
  const nextId = await nextTopSiblingId(change.tx, todo, { id, order });
  return nextId ? change.todo(nextId) : undefined;
}

/** Without a number it goes last. */
export async function placeByOrder(
  change: Change,
  todo: Todo,
  order: number | undefined,
): Promise<void> {
  const last = await lastSibling(change, todo);
  todo.sortOrder =
    order ?? Math.max(Math.floor((todo.createdAt - ORDER_EPOCH) / 1000), (last?.order ?? 0) + 1);
  const next =
    last && byOrder(ordered(todo), last) < 0 ? await siblingAfter(change, todo) : undefined;
  const { awaitedUid } = todo;
  if (next) await moveAbove(change, todo, next);
  else todo.position = '';
  todo.awaitedUid = awaitedUid;
}

/** For a todo that a client moves to another list. Those that it does not send after it stay, and await it. */
export function leaveChildren(todo: Todo): void {
  for (const child of todo.children.slice()) {
    child.moveTo(todo.listId, todo.sectionId);
    child.awaitedUid = resourceUid(todo);
  }
}
