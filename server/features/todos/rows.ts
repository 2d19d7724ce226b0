import type { Nested } from '../../../entities/todo-row.ts';
import { type DrawnRow, drawRow } from '../../http/drawn-rows.ts';
import type { Visit } from '../../http/visit.ts';
import { pace } from '../../runtime/pace.ts';
import type { ListedTodo } from '../../store/todos.ts';
import { presentTodo, type Surroundings } from './presenter.ts';

/** A todo, and how its page wants its row. */
export interface Row {
  todo: ListedTodo;
  /** How far it is indented. */
  depth?: number;
  /** Set where its subtodos are drawn under it, or would be if it were not folded. */
  fold?: string | false;
  /** Set on the page of a todo above it. */
  entryId?: number;
  parentTitle?: string;
  doneBy?: string;
  showList?: boolean;
  isSelected?: boolean;
}

/** Without those that are under one of the `shut`. */
export function unfolded<Sub extends Nested<{ id: number }>>(
  subTodos: Sub[],
  shut: Set<number>,
): Sub[] {
  let hiddenBelow = Infinity;
  return subTodos.filter(({ id, depth }) => {
    if (depth > hiddenBelow) return false;
    hiddenBelow = shut.has(id) ? depth : Infinity;
    return true;
  });
}

export async function drawTodos(
  { config }: Visit,
  around: Surroundings,
  rows: Row[],
): Promise<DrawnRow[]> {
  const drawn: DrawnRow[] = [];
  for (const { todo, ...row } of rows) {
    drawn.push(
      drawRow('todos/row', { ...row, base: config.basePath, todo: presentTodo(todo, around) }),
    );
    await pace();
  }
  return drawn;
}
