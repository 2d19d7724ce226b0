import sql from 'sql-template-tag';
import type { SubTodoRow } from '../../../entities/sub-todo.ts';
import type { TodoRow } from '../../../entities/todo-row.ts';
import { idIn } from '../../http/input.ts';
import type { Visit } from '../../http/visit.ts';
import { notFound } from '../../runtime/errors.ts';
import type { ListRow } from '../../store/lists.ts';
import { subTodosOf, todoColumns } from '../../store/todos.ts';
import { listsFor } from '../accounts/visitor-lists.ts';

export interface WholeTodo extends TodoRow {
  subTodos: SubTodoRow[];
  list: ListRow;
  addedBy: string | null;
  completedBy: string | null;
}

/** The todo in the address, if the visitor may see it. */
export async function todoIn(visit: Visit): Promise<WholeTodo> {
  const [todo] = await visit.db.query<WholeTodo>(sql`
    select ${todoColumns},
      (select name from users where id = created_by) as "addedBy",
      (select name from users where id = completed_by) as "completedBy"
    from todos where id = ${idIn(visit)} and deleted_at is null`);
  const list = todo && (await listsFor(visit)).find(todo.listId);
  if (!todo || !list) throw notFound('todo');
  return { ...todo, list, subTodos: await subTodosOf(visit.db, [todo.id]) };
}
