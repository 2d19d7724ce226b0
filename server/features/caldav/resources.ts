// Finding todos by what a client knows them by, and reading them as resources.
import { hash } from 'node:crypto';
import { resourceName, resourceUid } from '../../../entities/caldav-resource.ts';
import { remindersIn } from '../../../entities/reminder.ts';
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Reader } from '../../database/database.ts';
import { withReminders } from '../../formats/resource/alarms.ts';
import { type Fields, fieldsOf } from '../../formats/resource/fields.ts';
import { writeResource } from '../../formats/resource/write.ts';
import { pace } from '../../runtime/pace.ts';
import { idsByName, todosToServe } from '../../store/caldav/lookups.ts';
import { byWeight } from '../../store/todo-batches.ts';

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
    const rows = await todosToServe(db, userId, listId, batch);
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
