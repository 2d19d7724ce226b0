// A family is a top todo and all that is under it. It is loaded, settled and saved as one.
import { generateKeyBetween } from 'fractional-indexing';
import { byPosition } from './outline.ts';
import type { Nested, TodoRow, WholeTodo } from './todo-row.ts';
import { TIER } from './todo-values.ts';
import type { Todo } from './todo.ts';

/** A todo's ancestors, from its parent upwards. */
export function above({ parent }: Todo): Todo[] {
  return parent ? [parent, ...above(parent)] : [];
}

/** A todo's descendants, in outline order. */
export function under({ children }: Todo): Todo[] {
  return children.flatMap((child) => [child, ...under(child)]);
}

export function headOf(todo: Todo): Todo {
  return above(todo).at(-1) ?? todo;
}

export function familyOf(todo: Todo): Todo[] {
  const head = headOf(todo);
  return [head, ...under(head)];
}

/** The number of levels under a todo. */
export function heightOf({ children }: Todo): number {
  return children.reduce((most, child) => Math.max(most, 1 + heightOf(child)), 0);
}

/** Leaves out each todo whose ancestor is among the others. */
export function outermost(todos: Todo[]): Todo[] {
  const all = new Set(todos);
  return todos.filter((todo) => !above(todo).some((other) => all.has(other)));
}

/** Joins up whole families that have just been loaded. */
export function link(todos: Todo[]): void {
  const byId = new Map(todos.map((todo) => [todo.id, todo]));
  for (const todo of todos) todo.children = [];
  for (const todo of todos.toSorted(byPosition)) {
    todo.parent = (todo.headId && byId.get(todo.parentId ?? 0)) || null;
    todo.parent?.children.push(todo);
  }
}

function tierOf({ parent, parentId }: Todo): number {
  if (!parent) return parentId ? TIER.loose : TIER.top;
  return parent.status === 'complete' || parent.tier === TIER.underDone ? TIER.underDone : TIER.sub;
}

function orderChildren(todo: Todo): void {
  const placed = todo.children.filter(({ position }) => position).sort(byPosition);
  for (const child of todo.children.filter(({ position }) => !position)) {
    child.position = generateKeyBetween(placed.at(-1)?.position ?? null, null);
    placed.push(child);
  }
  todo.children = placed;
}

/** Works out what follows from a family's shape: each is where its head is, and counts those below. */
export function settle(todo: Todo, head = todo): void {
  Object.assign(todo, { tier: tierOf(todo), subTodoCount: 0, subTodoDoneCount: 0 });
  orderChildren(todo);
  const { listId, sectionId, deletedAt = null } = todo;
  for (const child of todo.children) {
    settle(Object.assign(child, { listId, sectionId, deletedAt, headId: head.id }), head);
    todo.subTodoCount += 1 + child.subTodoCount;
    todo.subTodoDoneCount += Number(child.status === 'complete') + child.subTodoDoneCount;
  }
}

export function toWhole(todo: Todo): WholeTodo {
  const nested = ({ children }: Todo, depth: number): Nested<TodoRow>[] =>
    children.flatMap((child) => [{ ...child.toState(), depth }, ...nested(child, depth + 1)]);
  return { ...todo.toState(), subTodos: nested(todo, 1) };
}
