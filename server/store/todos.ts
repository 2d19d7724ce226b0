import sql, { raw } from 'sql-template-tag';
import type { SubTodoRow } from '../../entities/sub-todo.ts';
import type { TodoRow } from '../../entities/todo-row.ts';
import type { Reader } from '../database/database.ts';
import { notFound } from '../runtime/errors.ts';
import { idIn } from '../http/input.ts';
import type { Visit } from '../http/visit.ts';
import { idsOf, type ListRow, listsFor } from './lists.ts';

const todoColumns = raw(`
  id, uid, list_id as "listId", title, description, status, priority, labels,
  due_key as "dueKey", due_day as "dueDay", due_time as "dueTime", time_zone as "timeZone",
  repeat, repeat_from as "repeatFrom", repeat_start as "repeatStart",
  sub_todo_count as "subTodoCount", sub_todo_done_count as "subTodoDoneCount",
  assignee_id as "assigneeId", version, created_at as "createdAt", edited_at as "editedAt",
  completed_at as "completedAt", deleted_at as "deletedAt"`);

export interface WholeTodo extends TodoRow {
  subTodos: SubTodoRow[];
  list: ListRow;
  addedBy: string | null;
  completedBy: string | null;
}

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
