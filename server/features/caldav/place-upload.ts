// Places an uploaded todo under the parent that it names, and among its siblings by its sort order.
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

/** Clients sort a task that has no sort order by the seconds from this date to its creation. */
const ORDER_EPOCH = Date.UTC(2001, 0, 1);

const ordered = (todo: Todo): Ordered => ({
  id: todo.id ?? Number.MAX_SAFE_INTEGER,
  order: sortOrderOf(todo),
});

/** A todo that would be too deep goes at the last level, and keeps its real parent in `awaitedUid`. */
function attachUnder(todo: Todo, parent: Todo, link = resourceUid(parent)): void {
  const holder = [parent, ...above(parent)].find((each) => above(each).length < LIMITS.depth)!;
  if (todo.parent !== holder) todo.moveUnder(holder);
  todo.awaitedUid = link === resourceUid(holder) ? null : link;
  if (above(todo).length + heightOf(todo) <= LIMITS.depth) return;
  for (const child of todo.children.slice())
    attachUnder(child, todo, child.awaitedUid ?? undefined);
}

function mayHold(parent: Todo, todo: Todo): boolean {
  if ([parent, ...above(parent)].includes(todo)) return false;
  const family = familyOf(parent);
  return family.includes(todo) || family.length + under(todo).length <= LIMITS.subTodos;
}

/** If the parent has not been uploaded yet or has no room, the todo stays a top todo and waits for it. */
export async function linkTo(change: Change, todo: Todo, uid: string | null): Promise<void> {
  const found = uid
    ? (await todosWithUid(change.tx, [todo.listId], uid)).find(({ deletedAt }) => !deletedAt)
    : undefined;
  const parent = found && (await change.todo(found.id));
  if (parent && mayHold(parent, todo)) return attachUnder(todo, parent);
  if (todo.parentId) todo.moveTo(todo.listId, todo.sectionId);
  todo.awaitedUid = uid;
}

export async function adoptAwaiting(change: Change, parent: Todo): Promise<void> {
  let room = LIMITS.familyText;
  for await (const { ids, weight } of familiesAwaiting(change.tx, parent)) {
    if ((room -= weight) < 0) return;
    for (const child of await change.todos(ids))
      if (mayHold(parent, child)) attachUnder(child, parent);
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

/** A todo without a sort order goes last. */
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

/** When a client moves a todo to another list, its subtodos stay behind until the client moves them. */
export function leaveChildren(todo: Todo): void {
  for (const child of todo.children.slice()) {
    child.moveTo(todo.listId, todo.sectionId);
    child.awaitedUid = resourceUid(todo);
  }
}
