// Reading one todo for its page, or for a request about it. The caller checks that its list is the user's.
import sql from 'sql-template-tag';
import type { TodoRow } from '../../entities/todo-row.ts';
import type { Reader } from '../database/database.ts';
import { namedColumns } from './read-todos.ts';

export interface NamedTodo extends TodoRow {
  tier: number;
  reminders: string | null;
  attachments: string | null;
  addedBy: string | null;
  completedBy: string | null;
}

/** Nothing for a todo that is in the trash. */
export async function readTodo(db: Reader, id: number): Promise<NamedTodo | undefined> {
  const [todo] = await db.query<NamedTodo>(sql`
    select ${namedColumns}, tier, reminders, attachments,
      (select name from users where id = created_by) as "addedBy",
      (select name from users where id = completed_by) as "completedBy"
    from todos where id = ${id} and deleted_at is null`);
  return todo;
}
