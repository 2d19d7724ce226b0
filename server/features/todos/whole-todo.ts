import sql from 'sql-template-tag';
import type { TodoRow, WholeTodo } from '../../../entities/todo-row.ts';
import { idIn } from '../../http/input.ts';
import type { Visit } from '../../http/visit.ts';
import { notFound } from '../../runtime/errors.ts';
import type { ListRow } from '../../store/lists.ts';
import { namedColumns, subTodosUnder } from '../../store/todos.ts';
import { listsFor } from '../accounts/visitor-lists.ts';

export interface SeenTodo extends TodoRow {
  list: ListRow;
  tier: number;
  addedBy: string | null;
  completedBy: string | null;
}

/** The todo in the address, if the visitor may see it. */
export async function todoAloneIn(visit: Visit, id = idIn(visit)): Promise<SeenTodo> {
  const [todo] = await visit.db.query<SeenTodo>(sql`
    select ${namedColumns}, tier,
      (select name from users where id = created_by) as "addedBy",
      (select name from users where id = completed_by) as "completedBy"
    from todos where id = ${id} and deleted_at is null`);
  const list = todo && (await listsFor(visit)).find(todo.listId);
  if (!todo || !list) throw notFound('todo');
  return { ...todo, list };
}

/** The same with all that is under it. */
export async function todoIn(visit: Visit, id?: number): Promise<SeenTodo & WholeTodo> {
  const todo = await todoAloneIn(visit, id);
  return { ...todo, subTodos: (await subTodosUnder(visit.db, [todo]))(todo.id) };
}
