// Reads todos as CalDAV resources.
import { hash } from 'node:crypto';
import { resourceName, resourceUid } from '../../../entities/caldav-resource.ts';
import { remindersIn } from '../../../entities/reminder.ts';
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Todo } from '../../../entities/todo.ts';
import type { Reader } from '../../database/database.ts';
import { withReminders } from '../../formats/caldav/alarms.ts';
import { fieldsOf, type TaskFields } from '../../formats/caldav/task-fields.ts';
import { writeResource, type ZoneDescriptions } from '../../formats/caldav/write.ts';
import { pace } from '../../runtime/pace.ts';
import { idsByName, todosToServe } from '../../store/caldav/lookups.ts';
import { byWeight } from '../../store/todo-batches.ts';

export interface Resource {
  id: number;
  name: string;
  fields: TaskFields;
  text: string;
  etag: string;
  /** The ids of every member's reminders on the todo. */
  reminderIds: number[];
}

/** Which list to read, and for which member, as each gets their own reminders. */
export interface ResourceSource {
  db: Reader;
  userId: number;
  listId: number;
}

export const parentUidOf = ({ parent }: Todo): string | null => parent && resourceUid(parent);

export function resourceOf(
  todo: TodoState,
  parentUid: string | null,
  userId: number,
  zones: ZoneDescriptions = new Map(),
): Resource {
  const fields = fieldsOf(todo, parentUid);
  const reminders = remindersIn(todo);
  const text = withReminders(writeResource(todo, fields, zones), reminders, fields.due, userId);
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
  { db, userId, listId }: ResourceSource,
  ids: number[],
): AsyncGenerator<Resource[]> {
  const zones: ZoneDescriptions = new Map();
  for await (const batch of byWeight(db, ids)) {
    const rows = await todosToServe(db, userId, listId, batch);
    const resources = [];
    for (const row of rows) {
      const parentUid =
        row.parentUid && resourceUid({ uid: row.parentUid, twinMark: row.parentMark });
      resources.push(resourceOf(row, parentUid, userId, zones));
      await pace();
    }
    yield resources;
  }
}

export async function resourceNamed(
  source: ResourceSource,
  name: string,
): Promise<Resource | undefined> {
  const ids = (await idsByName(source.db, source.listId, [name])).get(name) ?? [];
  for await (const [resource] of resourcesOf(source, ids)) return resource;
  return undefined;
}
