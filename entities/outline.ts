import type { Nested, WholeTodo } from './todo-row.ts';

interface Placed {
  id: number;
  position: string;
}

/** Keys compare by their bytes, as in both databases. Of two with one key, the newer is last. */
export function byPosition(a: Placed, b: Placed): number {
  return a.position === b.position
    ? (a.id ?? Infinity) - (b.id ?? Infinity) || 0
    : a.position < b.position
      ? -1
      : 1;
}

/** Sorts rows once, and then gives all that are under any todo, each straight after its parent. */
export function outlineOf<Row extends Placed & { parentId: number | null }>(
  rows: Row[],
): (id: number) => Nested<Row>[] {
  const children = Map.groupBy(rows.toSorted(byPosition), ({ parentId }) => parentId);
  const under = (id: number, depth: number): Nested<Row>[] =>
    (children.get(id) ?? []).flatMap((row) => [{ ...row, depth }, ...under(row.id, depth + 1)]);
  return (id) => under(id, 1);
}

/** A subtodo as `subTodos` gives it, where it is known by `subTodoId` under the todo `todoId`. */
export type NumberedSubTodo = Nested & { todoId: number; subTodoId: number };

/** Far above any real id, and within the 15 digits that an address takes. */
const ASIDE = 10 ** 14;

/**
 * Schema 0001 numbered subtodos apart from todos, and they keep those ids here. So a todo of that
 * time which is put among them may find its id taken. It then steps aside, and they do not.
 */
export function numberedSubTodos({ id: todoId, subTodos }: WholeTodo): NumberedSubTodo[] {
  const taken = new Set(subTodos.map(({ subId }) => subId));
  return subTodos.map((sub) => {
    return { ...sub, todoId, subTodoId: sub.subId ?? sub.id + (taken.has(sub.id) ? ASIDE : 0) };
  });
}
