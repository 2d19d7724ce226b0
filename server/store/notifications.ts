import sql, { bulk } from 'sql-template-tag';
import type { Todo } from '../../entities/todo.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';

/** Something to tell a user. There is one for a user, a todo, a kind and a time. */
export interface News {
  userId: number;
  kind: 'reminder' | 'assigned' | 'digest';
  /** 0 in a digest. */
  todoId: number;
  listId: number | null;
  /** The todo's, so that a reminder is not sent for a date that has been moved since. */
  dueKey: number;
  title: string;
  body: string;
  fireAt: number;
}

export async function notify(tx: Transaction, news: News[], now: number): Promise<void> {
  for (const batch of inBatches(news)) {
    const rows = batch.map((each) => [
      each.userId,
      each.kind,
      each.todoId,
      each.listId,
      each.dueKey,
      each.title,
      each.body,
      each.fireAt,
      now,
    ]);
    await tx.query(sql`
      insert into notifications (user_id, kind, todo_id, list_id, due_key, title, body, fire_at, created_at)
      values ${bulk(rows)} on conflict do nothing`);
    await pace();
  }
}

export async function notifyAssignees(
  tx: Transaction,
  todos: Todo[],
  byId: number,
  now: number,
): Promise<void> {
  const handed = todos.filter(
    ({ isHandedOver, assigneeId }) => isHandedOver && assigneeId && assigneeId !== byId,
  );
  if (handed.length === 0) return;
  const [by] = await tx.query<{ name: string }>(sql`select name from users where id = ${byId}`);
  const common = {
    kind: 'assigned',
    body: `${by?.name} assigned this to you.`,
    fireAt: now,
  } as const;
  await notify(
    tx,
    handed.map(({ id, listId, assigneeId, dueKey, title }) => ({
      ...common,
      userId: assigneeId!,
      todoId: id,
      listId,
      dueKey,
      title,
    })),
    now,
  );
}
