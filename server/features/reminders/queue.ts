// New notifications become one delivery for each message and channel.
import type { Database } from '../../database/database.ts';
import { pace } from '../../runtime/pace.ts';
import {
  confirmedChannels,
  hasUnqueued,
  insertDeliveries,
  takeUnqueued,
  type Unqueued,
} from '../../store/deliveries.ts';
import { REMINDERS_LOCK } from '../../store/due-reminders.ts';
import { idsOf } from '../../store/lists.ts';
import { newMessageKey } from './channels/message.ts';

/** So many notifications at once for one user are sent as one message. A digest is always its own. */
const COMBINE_FROM = 5;

function groupIntoMessages(notifications: Unqueued[]): number[][] {
  const digests = notifications.filter(({ kind }) => kind === 'digest');
  const others = notifications.filter(({ kind }) => kind !== 'digest');
  if (others.length < COMBINE_FROM) return notifications.map(({ id }) => [id]);
  return [...digests.map(({ id }) => [id]), idsOf(others)];
}

export async function queueDeliveries(db: Database, now: number): Promise<void> {
  while (await hasUnqueued(db)) {
    await db.write(REMINDERS_LOCK, async (tx) => {
      const byUser = Map.groupBy(await takeUnqueued(tx), ({ userId }) => userId);
      const userIds = [...byUser.keys()];
      const deliveries = (await confirmedChannels(tx, userIds)).flatMap(({ id, userId }) =>
        groupIntoMessages(byUser.get(userId)!).map((notificationIds) => ({
          channelId: id,
          key: newMessageKey(),
          notificationIds,
        })),
      );
      await insertDeliveries(tx, deliveries, now);
      tx.signal({ kind: 'notified', userIds });
    });
    await pace();
  }
}
