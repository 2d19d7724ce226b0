import sql from 'sql-template-tag';
import { outlineOf } from '../../entities/outline.ts';
import { fieldsWhere } from '../../entities/todo-fields.ts';
import type { Nested, TodoRow } from '../../entities/todo-row.ts';
import type { Reader } from '../database/database.ts';
import { pace } from '../runtime/pace.ts';
import { columnsFor } from './column-names.ts';
import { idsOf, type ListRow } from './lists.ts';

const rowFields = fieldsWhere(({ inRow }) => inRow);

export const todoColumns = columnsFor(rowFields);

/** Longer descriptions are read only by those who need them, and only so many at a time. */
const SHORT_NOTE = 2000;
const MOST_NOTES = 4_000_000;

/** The one user of an install without accounts has no name. */
const assigneeName = sql`(select coalesce(name, 'you') from users where id = assignee_id) as "assigneeName"`;

const listedColumns = sql`${columnsFor(rowFields, {
  description: `case when octet_length(description) <= ${SHORT_NOTE} then description end`,
})}, ${assigneeName}, is_superseded as "isSuperseded",
  (select name from users where id = completed_by) as "completerName"`;

export const stateColumns = sql`${columnsFor(fieldsWhere())}, ${assigneeName}`;
export const namedColumns = sql`${todoColumns}, ${assigneeName}`;

/** A row whose description is null if it is long. */
export type ListedTodo = Omit<TodoRow, 'description'> & {
  description: string | null;
  assigneeName?: string | null;
  /** 1 for a done occurrence of a repeat whose next occurrence is in its list. */
  isSuperseded?: number;
  completerName?: string | null;
};

/** Those of these todos that are in one of the lists, in the order of the ids. */
export async function todosById(
  db: Reader,
  lists: ListRow[],
  ids: number[],
): Promise<ListedTodo[]> {
  if (ids.length === 0) return [];
  const read = await db.query<ListedTodo>(
    sql`select ${listedColumns} from todos where id in ${db.dialect.anyOf(ids)}`,
  );
  const [listIds, byId] = [new Set(idsOf(lists)), new Map(read.map((todo) => [todo.id, todo]))];
  return [...new Set(ids)]
    .flatMap((id) => byId.get(id) ?? [])
    .filter(({ listId }) => listIds.has(listId));
}

/** The first of these todos with their descriptions: all of them, unless that is megabytes. */
export async function withDescriptions(db: Reader, todos: ListedTodo[]): Promise<TodoRow[]> {
  const whole = [...todos];
  let room = MOST_NOTES;
  for (const [at, todo] of todos.entries()) {
    if (todo.description !== null) continue;
    if (room < 0) return whole.slice(0, at) as TodoRow[];
    const [row] = await db.query<{ description: string }>(
      sql`select description from todos where id = ${todo.id}`,
    );
    whole[at] = { ...todo, description: row?.description ?? '' };
    room -= row?.description.length ?? 0;
    await pace();
  }
  return whole as TodoRow[];
}

/** All that is under each of these todos, in outline order, without the long descriptions. */
export async function listedUnder(
  db: Reader,
  todos: ListedTodo[],
  columns = listedColumns,
): Promise<(id: number) => Nested<ListedTodo>[]> {
  const heads = todos.flatMap(({ id, headId, subTodoCount }) =>
    subTodoCount ? (headId ?? id) : [],
  );
  const rows = heads.length
    ? await db.query<ListedTodo>(
        sql`select ${columns} from todos where head_id in ${db.dialect.anyOf(heads)}`,
      )
    : [];
  return outlineOf(rows);
}

/** The same with every description. */
export function subTodosUnder(db: Reader, todos: ListedTodo[]): Promise<(id: number) => Nested[]> {
  return listedUnder(db, todos, namedColumns) as Promise<(id: number) => Nested[]>;
}

/** The titles of these todos' parents, where those are in the same list. */
export async function parentTitles(db: Reader, todos: ListedTodo[]): Promise<Map<number, string>> {
  const ids = idsOf(todos.filter(({ parentId }) => parentId));
  const rows = ids.length
    ? await db.query<{ id: number; title: string }>(sql`
        select sub.id, parent.title from todos sub join todos parent on parent.id = sub.parent_id
        where sub.id in ${db.dialect.anyOf(ids)} and parent.list_id = sub.list_id`)
    : [];
  return new Map(rows.map(({ id, title }) => [id, title]));
}

/** The todos above a subtodo, from the top down. */
export async function ancestorsOf(
  db: Reader,
  { parentId }: TodoRow,
): Promise<{ id: number; title: string }[]> {
  if (!parentId) return [];
  return db.query(sql`
    with recursive trail (id, title, parent_id, height) as (
      select id, title, parent_id, 1 from todos where id = ${parentId}
      union all
      select t.id, t.title, t.parent_id, height + 1 from todos t join trail on t.id = trail.parent_id
    )
    select id, title from trail order by height desc`);
}

/** Whether a subtodo has a sibling above it, or below. */
export async function hasSubTodoBeside(db: Reader, todo: TodoRow, isUp: boolean): Promise<boolean> {
  const { id, headId, parentId, position } = todo;
  const beyond = isUp ? sql`<` : sql`>`;
  const found = await db.query(sql`
    select 1 from todos
    where head_id = ${headId} and parent_id = ${parentId} and (position, id) ${beyond} (${position}, ${id}) limit 1`);
  return found.length > 0;
}
