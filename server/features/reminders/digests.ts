import sql from 'sql-template-tag';
import { dueOf } from '../../../entities/todo-row.ts';
import { type Moment, nextTimeOfDay } from '../../calendar/due.ts';
import { dueByName } from '../../calendar/format.ts';
import type { Database, Reader } from '../../database/database.ts';
import { pace } from '../../runtime/pace.ts';
import { TodoQuery } from '../../store/listing/todo-query.ts';
import { MyLists } from '../../store/lists.ts';
import { notify } from '../../store/notifications.ts';
import { currentUserOf, momentFor, userColumns, type UserRow } from '../../store/users.ts';
import { counted, firstCharacters } from '../../text/strings.ts';

/** Of today's todos, and of the overdue ones. */
const MOST_NAMED = 15;

/** What Today shows. Undefined if that is nothing. */
async function digestFor(
  db: Reader,
  userId: number,
  moment: Moment,
): Promise<{ title: string; body: string } | undefined> {
  const lists = await MyLists.load(db, userId);
  const [heads, lines]: [string[], string[]] = [[], []];
  for (const [due, words] of [
    ['today', 'for today'],
    ['earlier', 'overdue'],
  ] as const) {
    const filter = { status: 'incomplete', due, sortBy: 'dueAt', orderBy: 'asc' } as const;
    const { todos, cursor } = await new TodoQuery(db, lists, filter, moment).page(MOST_NAMED);
    if (todos.length > 0)
      heads.push(`${cursor ? 'over ' : ''}${counted(todos.length, 'todo')} ${words}`);
    for (const todo of todos)
      lines.push(`• ${firstCharacters(todo.title, 100)} (${dueByName(dueOf(todo)!, moment)})`);
  }
  return heads.length > 0
    ? { title: `You have ${heads.join(', and ')}`, body: lines.join('\n') }
    : undefined;
}

export async function makeDigests(db: Database, now: number): Promise<void> {
  const users = await db.query<UserRow & { fireAt: number }>(sql`
    select ${userColumns}, u.next_digest_at as "fireAt" from users u where u.next_digest_at <= ${now}`);
  for (const row of users) {
    const user = currentUserOf(row);
    const { id: userId, digestAt, timeZone } = user;
    const moment = momentFor(user, now);
    const next = nextTimeOfDay(digestAt!, timeZone, now);
    // After an outage, yesterday's is not sent ahead of today's.
    const isOutdated = momentFor(user, next).today === moment.today;
    const digest = isOutdated ? undefined : await digestFor(db, userId, moment);
    await db.write('rows', async (tx) => {
      const [isOurs] = await tx.query<object>(sql`
        update users set next_digest_at = ${next} where id = ${userId} and next_digest_at = ${row.fireAt} returning id`);
      if (isOurs && digest)
        await notify(
          tx,
          [
            {
              ...digest,
              userId,
              kind: 'digest',
              todoId: 0,
              listId: null,
              dueKey: 0,
              fireAt: row.fireAt,
            },
          ],
          now,
        );
    });
    await pace();
  }
}
