import sql from 'sql-template-tag';
import type { TodoRow, WholeTodo } from '../../../entities/todo-row.ts';
import { idIn } from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { notFound } from '../../runtime/errors.ts';
import type { ListRow } from '../../store/lists.ts';
import { namedColumns, subTodosUnder } from '../../store/todos.ts';

export interface SeenTodo extends TodoRow {
  list: ListRow;
  tier: number;
  addedBy: string | null;
  completedBy: string | null;
}

/** The todo in the address, if the visitor may see it. */
export async function todoAloneIn(request: AppRequest, id = idIn(request)): Promise<SeenTodo> {
  const [todo] = await request.db.query<SeenTodo>(sql`
    select ${namedColumns}, tier,
      (select name from users where id = created_by) as "addedBy",
      (select name from users where id = completed_by) as "completedBy"
    from todos where id = ${id} and deleted_at is null`);
  const list = todo && (await request.lists()).find(todo.listId);
  if (!todo || !list) throw notFound('todo');
  return { ...todo, list };
}

/** The same with all that is under it. */
export async function todoIn(request: AppRequest, id?: number): Promise<SeenTodo & WholeTodo> {
  const todo = await todoAloneIn(request, id);
  return { ...todo, subTodos: (await subTodosUnder(request.db, [todo]))(todo.id) };
}
