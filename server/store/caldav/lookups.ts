// Finds todos by what a CalDAV client knows them by: a resource name or a UID.
import sql, { type Sql } from 'sql-template-tag';
import { resourceName, resourceUid } from '../../../entities/caldav-resource.ts';
import type { TodoState } from '../../../entities/todo-row.ts';
import { TIER } from '../../../entities/todo-values.ts';
import type { Reader } from '../../database/database.ts';
import { sortKey } from '../../text/fold.ts';
import { columnsFor } from '../column-names.ts';
import { stateColumns } from '../read-todos.ts';
import type { Counted } from '../sync-counters.ts';

type Named = Pick<TodoState, 'id' | 'createdAt' | 'davName'>;
export type TodoIdentity = Named &
  Pick<TodoState, 'uid' | 'twinMark' | 'listId' | 'deletedAt' | 'assigneeId'>;

const namedColumns = columnsFor(['id', 'createdAt', 'davName']);
const knownColumns = columnsFor([
  'id',
  'createdAt',
  'davName',
  'uid',
  'twinMark',
  'listId',
  'deletedAt',
  'assigneeId',
]);

type Titled = Pick<TodoState, 'id' | 'listId' | 'title'>;
export type Namesake = Pick<TodoState, 'id' | 'uid' | 'createdAt' | 'dueDay' | 'davData'>;

const namesakeColumns = columnsFor(['id', 'uid', 'createdAt', 'dueDay', 'davData']);
const MOST_NAMESAKES = 20;

/** The indexes have the status before the title, and before the time of deletion. */
const hasAnyStatus = sql`status in ('incomplete', 'complete')`;

function titled(db: Reader, listIds: number[], title: string): Sql {
  return sql`list_id in ${db.dialect.anyOf(listIds)} and tier in (${TIER.top}, ${TIER.sub}, ${TIER.underDone})
    and title_key = ${sortKey(title)} and title = ${title} and deleted_at is null`;
}

/** The ids of the todos that have each of these names. In a repaired list a name has at most one. */
export async function idsByName(
  db: Reader,
  listId: number,
  names: string[],
): Promise<Map<string, number[]>> {
  if (names.length === 0) return new Map();
  const { anyOf } = db.dialect;
  const ids = names.flatMap((name) => /^\d{1,15}(?=-)/.exec(name) ?? []).map(Number);
  // "+ 0" keeps a planner from walking the list to find a few ids in it.
  const rows = await db.query<Named>(sql`
    select ${namedColumns} from todos
    where list_id = ${listId} and dav_name is not null and dav_name in ${anyOf(names)} and deleted_at is null
    union all select ${namedColumns} from todos
    where id in ${anyOf(ids)} and list_id + 0 = ${listId} and dav_name is null and deleted_at is null`);
  const wanted = new Set(names);
  const found = [...Map.groupBy(rows, resourceName)].filter(([name]) => wanted.has(name));
  return new Map(found.map(([name, todos]) => [name, todos.map((todo) => todo.id)]));
}

/** The todos of these lists that have this UID, in the trash or not, the newest first. */
export async function todosWithUid(
  db: Reader,
  listIds: number[],
  wanted: string,
): Promise<TodoIdentity[]> {
  const rows = await db.query<TodoIdentity>(sql`
    select ${knownColumns} from todos
    where uid in (${wanted}, ${wanted.replace(/\.twin-\d+$/, '')}) and list_id + 0 in ${db.dialect.anyOf(listIds)}
    order by id desc`);
  return rows.filter((row) => resourceUid(row) === wanted);
}

export async function formerlyNamed(
  db: Reader,
  listId: number,
  name: string,
): Promise<TodoIdentity | undefined> {
  const [todo] = await db.query<TodoIdentity>(sql`
    select ${knownColumns} from todos
    where id = (select todo_id from tombstones where list_id = ${listId} and name = ${name})`);
  return todo;
}

/** The todo that had this name in a list, if it now lives at another address. */
export async function movedAway(
  db: Reader,
  listId: number,
  name: string,
): Promise<TodoIdentity | undefined> {
  const todo = await formerlyNamed(db, listId, name);
  return todo?.deletedAt ? undefined : todo;
}

/** The newest open todo of this title that a repeat made, and that nobody has edited or uploaded. */
export async function untouchedOccurrenceId(
  db: Reader,
  listId: number,
  title: string,
): Promise<number | undefined> {
  const alike = sql`list_id = ${listId} and tier in (${TIER.top}, ${TIER.sub}, ${TIER.underDone})
    and title_key = ${sortKey(title)} and deleted_at is null`;
  const [row] = await db.query<{ id: number }>(sql`
    select id from todos
    where ${alike} and status = 'incomplete' and title = ${title} and version = 1 and dav_name is null
      and id in (select next_id from todos where ${alike} and status = 'complete')
    order by id desc limit 1`);
  return row?.id;
}

/** The open repeats with a todo's title that an app has made in its list since, and that follow no other. */
export async function uploadedRepeatIds(
  db: Reader,
  { id, listId, title }: Titled,
): Promise<number[]> {
  const rows = await db.query<{ id: number }>(sql`
    select id from todos
    where ${titled(db, [listId], title)} and status = 'incomplete' and id > ${id}
      and repeat is not null and dav_name is not null
      and not exists (select 1 from todos earlier where earlier.next_id = todos.id)
    order by id desc limit ${MOST_NAMESAKES}`);
  return rows.map((row) => row.id);
}

/** The todos with a todo's title that an app has made in these lists since, and that nobody has edited. */
export function laterUploads(
  db: Reader,
  listIds: number[],
  { id, title }: Titled,
): Promise<Namesake[]> {
  return db.query(sql`
    select ${namesakeColumns} from todos
    where ${titled(db, listIds, title)} and ${hasAnyStatus} and id > ${id}
      and dav_name is not null and edited_at is null
    order by id desc limit ${MOST_NAMESAKES}`);
}

/** The todos of a title that have gone to the trash of these lists since a time, the latest first. */
export function trashedNamesakes(
  db: Reader,
  listIds: number[],
  title: string,
  since: number,
): Promise<Namesake[]> {
  return db.query(sql`
    select ${namesakeColumns} from todos
    where list_id in ${db.dialect.anyOf(listIds)} and ${hasAnyStatus}
      and deleted_at is not null and deleted_at >= ${since} and title = ${title}
    order by deleted_at desc, id desc limit ${MOST_NAMESAKES}`);
}

/** A download can take long, so each call checks again that the user is a member of the list. */
export function todosToServe(
  db: Reader,
  userId: number,
  listId: number,
  ids: number[],
): Promise<(TodoState & { parentUid: string | null; parentMark: number | null })[]> {
  return db.query(sql`
    select ${stateColumns},
      (select uid from todos above where above.id = todos.parent_id) as "parentUid",
      (select twin_mark from todos above where above.id = todos.parent_id) as "parentMark"
    from todos where id in ${db.dialect.anyOf(ids)} and deleted_at is null
      and list_id + 0 = (select list_id from memberships where user_id = ${userId} and list_id = ${listId})
    order by counter, id`);
}

export function tombstonesAfter(
  db: Reader,
  listId: number,
  counter: number,
): Promise<(Counted & { name: string })[]> {
  return db.query(sql`
    select name, counter, todo_id as id from tombstones
    where list_id = ${listId} and counter > ${counter}`);
}
