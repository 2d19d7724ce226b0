import type { WholeTodo } from '../../../entities/todo-row.ts';
import type { AppRequest } from '../../http/request.ts';
import { notFound } from '../../runtime/errors.ts';
import type { ListRow } from '../../store/lists.ts';
import { type NamedTodo, readTodo } from '../../store/one-todo.ts';
import { subTodosUnder } from '../../store/read-todos.ts';

export interface VisibleTodo extends NamedTodo {
  list: ListRow;
}

/** A todo that the user may see. Any other is not found. */
export async function loadTodo(request: AppRequest, id: number): Promise<VisibleTodo> {
  const todo = await readTodo(request.db, id);
  const list = todo && (await request.lists()).find(todo.listId);
  if (!todo || !list) throw notFound('todo');
  return { ...todo, list };
}

/** A todo that the user may see, with all its subtodos. */
export async function loadTodoWithSubTodos(
  request: AppRequest,
  id: number,
): Promise<VisibleTodo & WholeTodo> {
  const todo = await loadTodo(request, id);
  return { ...todo, subTodos: (await subTodosUnder(request.db, [todo]))(todo.id) };
}
