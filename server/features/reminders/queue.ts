// New notifications become one delivery for each message and channel.
import sql, { bulk } from 'sql-template-tag';
import type { Database } from '../../database/database.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import { idsOf } from '../../store/lists.ts';
import { newMessageKey } from './channels/channel.ts';

/** So many at once for one user are one message. */
const MANY = 5;
const MOST_AT_ONCE = 5000;

interface Fresh {
  id: number;
  userId: number;
  kind: string;
}

function messagesOf(own: Fresh[]): number[][] {
  const [digests, others] = [
    own.filter(({ kind }) => kind === 'digest'),
    own.filter(({ kind }) => kind !== 'digest'),
  ];
  const alone = others.length < MANY ? own : digests;
  return [...alone.map(({ id }) => [id]), ...(alone === own ? [] : [idsOf(others)])];
}

export async function queueDeliveries(db: Database, now: number): Promise<void> {
  while (
    (await db.query(sql`select 1 from notifications where is_queued = 0 limit 1`)).length > 0
  ) {
    await db.write({ name: 'reminders' }, async (tx) => {
      const fresh = await tx.query<Fresh>(sql`
        update notifications set is_queued = 1
        where id in (select id from notifications where is_queued = 0 order by id limit ${MOST_AT_ONCE})
        returning id, user_id as "userId", kind`);
      const byUser = Map.groupBy(
        fresh.sort((a, b) => a.id - b.id),
        ({ userId }) => userId,
      );
      const channels = await tx.query<{ id: number; userId: number }>(sql`
        select id, user_id as "userId" from channels
        where user_id in ${tx.dialect.anyOf([...byUser.keys()])} and is_confirmed = 1`);
      const rows = channels.flatMap(({ id, userId }) =>
        messagesOf(byUser.get(userId)!).map((ids) => [
          id,
          newMessageKey(),
          JSON.stringify(ids),
          now,
          now,
        ]),
      );
      for (const batch of inBatches(rows)) {
        await tx.query(sql`
          insert into deliveries (channel_id, message_key, notification_ids, next_at, created_at) values ${bulk(batch)}`);
        await pace();
      }
      tx.signal({ kind: 'notified', userIds: [...byUser.keys()] });
    });
    await pace();
  }
}
