import sql from 'sql-template-tag';
import type { SubTodoRow } from '../../entities/sub-todo.ts';
import { rowFields } from '../../entities/todo-fields.ts';
import type { TodoRow } from '../../entities/todo-row.ts';
import type { Reader } from '../database/database.ts';
import { columnsFor } from './columns.ts';
import { idsOf, type ListRow } from './lists.ts';

export const todoColumns = columnsFor(rowFields);

/** Those of these todos that are in one of the lists, in the order of the ids. */
export async function todosById(db: Reader, lists: ListRow[], ids: number[]): Promise<TodoRow[]> {
  if (ids.length === 0) return [];
  const rows = await db.query<TodoRow>(
    sql`select ${todoColumns} from todos where id in ${db.dialect.anyOf(ids)}`,
  );
  const listIds = new Set(idsOf(lists));
  const byId = new Map(rows.filter((row) => listIds.has(row.listId)).map((row) => [row.id, row]));
  return [...new Set(ids)].flatMap((id) => byId.get(id) ?? []);
}

export function subTodosOf(db: Reader, todoIds: number[]): Promise<SubTodoRow[]> {
  return db.query(sql`
    select id, uid, todo_id as "todoId", title, status, created_at as "createdAt",
      edited_at as "editedAt", completed_at as "completedAt"
    from sub_todos where todo_id in ${db.dialect.anyOf(todoIds)} order by id`);
}

/** The names of the people whom these todos are assigned to. */
export async function assigneeNames(
  db: Reader,
  todos: TodoRow[],
): Promise<Map<number | null, string>> {
  const ids = todos.flatMap((todo) => todo.assigneeId ?? []);
  const users = ids.length
    ? await db.query<{ id: number; name: string | null }>(
        sql`select id, name from users where id in ${db.dialect.anyOf(ids)}`,
      )
    : [];
  return new Map(users.map(({ id, name }) => [id, name ?? 'you']));
}
