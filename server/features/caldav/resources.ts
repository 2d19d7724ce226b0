// Finding todos by what a client knows them by, and reading them as resources.
import { hash } from 'node:crypto';
import sql from 'sql-template-tag';
import { resourceName, resourceUid } from '../../../entities/caldav-resource.ts';
import { remindersIn } from '../../../entities/reminder.ts';
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Reader } from '../../database/database.ts';
import { withReminders } from '../../formats/resource/alarms.ts';
import { type Fields, fieldsOf } from '../../formats/resource/fields.ts';
import { writeResource } from '../../formats/resource/write.ts';
import { pace } from '../../runtime/pace.ts';
import { columnsFor } from '../../store/columns.ts';
import { byWeight } from '../../store/todo-batches.ts';
import { stateColumns } from '../../store/todos.ts';

export interface Resource {
  id: number;
  name: string;
  fields: Fields;
  text: string;
  etag: string;
  /** Of all its members' reminders. */
  reminderIds: number[];
}

/** A list's resources, as one member gets them. */
export interface Source {
  db: Reader;
  userId: number;
  listId: number;
}

type Named = Pick<TodoState, 'id' | 'createdAt' | 'davName'>;
export type Known = Named &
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

/** The ids under each of these names. Once a list is tidy, a name has at most one. */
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

/** Those in these lists that have a UID, in the trash or not. The newest first. */
export async function todosWithUid(
  db: Reader,
  listIds: number[],
  wanted: string,
): Promise<Known[]> {
  const rows = await db.query<Known>(sql`
    select ${knownColumns} from todos
    where uid in (${wanted}, ${wanted.replace(/\.twin-\d+$/, '')}) and list_id + 0 in ${db.dialect.anyOf(listIds)}
    order by id desc`);
  return rows.filter((row) => resourceUid(row) === wanted);
}

export async function formerlyNamed(
  db: Reader,
  listId: number,
  name: string,
): Promise<Known | undefined> {
  const [todo] = await db.query<Known>(sql`
    select ${knownColumns} from todos
    where id = (select todo_id from tombstones where list_id = ${listId} and name = ${name})`);
  return todo;
}

/** The todo that had this name in a list, if it now lives at another address. */
export async function movedAway(
  db: Reader,
  listId: number,
  name: string,
): Promise<Known | undefined> {
  const todo = await formerlyNamed(db, listId, name);
  return todo?.deletedAt ? undefined : todo;
}

export function resourceOf(todo: TodoState, parentUid: string | null, userId: number): Resource {
  const fields = fieldsOf(todo, parentUid);
  const reminders = remindersIn(todo);
  const text = withReminders(writeResource(todo, fields), reminders, fields.due, userId);
  return {
    id: todo.id,
    name: resourceName(todo),
    fields,
    text,
    reminderIds: reminders.map((reminder) => reminder.id),
    etag: `"${hash('sha1', text, 'base64url')}"`,
  };
}

/** Those of these todos that are still in the list, a batch at a time. */
export async function* resourcesOf(
  { db, userId, listId }: Source,
  ids: number[],
): AsyncGenerator<Resource[]> {
  for await (const batch of byWeight(db, ids)) {
    // An answer can take long, and must end with the user's right to the list.
    const rows = await db.query<
      TodoState & { parentUid: string | null; parentMark: number | null }
    >(sql`
      select ${stateColumns},
        (select uid from todos above where above.id = todos.parent_id) as "parentUid",
        (select twin_mark from todos above where above.id = todos.parent_id) as "parentMark"
      from todos where id in ${db.dialect.anyOf(batch)} and deleted_at is null
        and list_id + 0 = (select list_id from memberships where user_id = ${userId} and list_id = ${listId})
      order by counter, id`);
    const resources = [];
    for (const row of rows) {
      resources.push(
        resourceOf(
          row,
          row.parentUid && resourceUid({ uid: row.parentUid, twinMark: row.parentMark }),
          userId,
        ),
      );
      await pace();
    }
    yield resources;
  }
}

export async function resourceNamed(source: Source, name: string): Promise<Resource | undefined> {
  const ids = (await idsByName(source.db, source.listId, [name])).get(name) ?? [];
  for await (const [resource] of resourcesOf(source, ids)) return resource;
  return undefined;
}
