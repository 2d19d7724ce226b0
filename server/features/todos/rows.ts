import type { Nested } from '../../../entities/todo-row.ts';
import type { AppRequest } from '../../http/request.ts';
import { type DrawnRow, drawRow } from '../../pages/rows.ts';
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
  subTodoId?: number;
  /** The day that the page says of it. */
  day?: string;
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

export function rowDrawer({ config }: AppRequest, around: Surroundings): (row: Row) => DrawnRow {
  return (row) =>
    drawRow('todos/row', {
      ...row,
      base: config.basePath,
      todo: presentTodo(row.todo, { ...around, known: { ...around.known, day: row.day } }),
    });
}

export async function drawTodos(
  request: AppRequest,
  around: Surroundings,
  rows: Row[],
): Promise<DrawnRow[]> {
  const [draw, drawn] = [rowDrawer(request, around), [] as DrawnRow[]];
  for (const row of rows) {
    drawn.push(draw(row));
    await pace();
  }
  return drawn;
}
