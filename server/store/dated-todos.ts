import sql from 'sql-template-tag';
import type { TodoRow } from '../../entities/todo-row.ts';
import { TIER } from '../../entities/todo-values.ts';
import type { Reader } from '../database/database.ts';
import { idsOf } from './lists.ts';
import { todoColumns } from './read-todos.ts';
import { byWeight } from './todo-batches.ts';

/** `davData` is read only for a repeat, as it names the dates that are skipped. */
export type DatedTodo = TodoRow & { davData: string | null };

/** The open todos of a list that have a date, read a batch at a time. */
export async function* datedTodos(
  db: Reader,
  userId: number,
  listId: number,
): AsyncGenerator<DatedTodo> {
  const isShown = sql`status = 'incomplete' and tier in (${TIER.top}, ${TIER.sub})
    and due_kind in ('day', 'time') and deleted_at is null`;
  const dated = await db.query<{ id: number }>(
    sql`select id from todos where list_id = ${listId} and ${isShown}`,
  );
  for await (const ids of byWeight(db, idsOf(dated))) {
    // A download can take long, and must end with the user's right to the list.
    yield* await db.query<DatedTodo>(sql`
      select ${todoColumns}, case when repeat is not null then dav_data end as "davData"
      from todos where id in ${db.dialect.anyOf(ids)} and ${isShown}
        and list_id + 0 = (select list_id from memberships where user_id = ${userId} and list_id = ${listId})
      order by id`);
  }
}
