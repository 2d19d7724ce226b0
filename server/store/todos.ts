import sql, { raw, type Sql } from 'sql-template-tag';
import type { SubTodoRow } from '../../entities/sub-todo.ts';
import { rowFields } from '../../entities/todo-fields.ts';
import { SUBTODO_WEIGHT, type TodoRow } from '../../entities/todo-row.ts';
import type { Reader } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import { columnsFor } from './columns.ts';
import { idsOf, type ListRow } from './lists.ts';

export const todoColumns = columnsFor(rowFields);

/** Longer descriptions are read only by those who need them, and only so many at a time. */
const SHORT_NOTE = 2000;
const MOST_NOTES = 4_000_000;

const listedColumns = columnsFor(rowFields, {
  description: `case when octet_length(description) <= ${SHORT_NOTE} then description end`,
});

/** A row whose description is null if it is long. */
export type ListedTodo = Omit<TodoRow, 'description'> & { description: string | null };

/** Those of these todos that are in one of the lists, in the order of the ids. */
export async function todosById(
  db: Reader,
  lists: ListRow[],
  ids: number[],
): Promise<ListedTodo[]> {
  if (ids.length === 0) return [];
  const rows = await db.query<ListedTodo>(
    sql`select ${listedColumns} from todos where id in ${db.dialect.anyOf(ids)}`,
  );
  const listIds = new Set(idsOf(lists));
  const byId = new Map(rows.filter((row) => listIds.has(row.listId)).map((row) => [row.id, row]));
  return [...new Set(ids)].flatMap((id) => byId.get(id) ?? []);
}

/** The first of these todos with their descriptions: all of them, unless that is megabytes. */
export async function withDescriptions(db: Reader, todos: ListedTodo[]): Promise<TodoRow[]> {
  let room = MOST_NOTES;
  for (const [at, todo] of todos.entries()) {
    if (todo.description !== null) continue;
    if (room < 0) return todos.slice(0, at) as TodoRow[];
    const [row] = await db.query<{ description: string }>(
      sql`select description from todos where id = ${todo.id}`,
    );
    todo.description = row?.description ?? '';
    room -= todo.description.length;
    await pace();
  }
  return todos as TodoRow[];
}

/** Some todos, each with about how costly it is to load and store, for `inBatches`. */
export function weigh(db: Reader, where: Sql): Promise<{ id: number; weight: number }[]> {
  return db.query(sql`
    select id, octet_length(description) + 10 * octet_length(labels)
      + coalesce(octet_length(foreign_data), 0) + ${raw(String(SUBTODO_WEIGHT))} * sub_todo_count as weight
    from todos where ${where}`);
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
  todos: ListedTodo[],
): Promise<Map<number | null, string>> {
  const ids = todos.flatMap((todo) => todo.assigneeId ?? []);
  const users = ids.length
    ? await db.query<{ id: number; name: string | null }>(
        sql`select id, name from users where id in ${db.dialect.anyOf(ids)}`,
      )
    : [];
  return new Map(users.map(({ id, name }) => [id, name ?? 'you']));
}

/** Things that stand for todos, in batches whose todos are quick to load and store. */
export async function inLightBatches<Item extends { id: number }>(
  db: Reader,
  items: Item[],
): Promise<Item[][]> {
  const weighed = await weigh(db, sql`id in ${db.dialect.anyOf(idsOf(items))}`);
  const weights = new Map(weighed.map(({ id, weight }) => [id, weight]));
  return [...inBatches(items, ({ id }) => weights.get(id) ?? 0)];
}
