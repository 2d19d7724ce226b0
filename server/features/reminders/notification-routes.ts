import sql from 'sql-template-tag';
import { z } from 'zod';
import { isoInstant } from '../../calendar/days.ts';
import { instantInFull, instantOnClock } from '../../calendar/format.ts';
import { changed, show } from '../../http/answers.ts';
import { submit } from '../../http/idempotency.ts';
import { id, optional, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { snoozesOf } from '../../store/alarms.ts';
import {
  type Notification,
  NOTIFICATION_MS,
  notificationsWhere,
  unseenBy,
} from './notifications.ts';

export const notificationRoutes = new Routes();

const PAGE = 200;

const beforeInput = z.object({ before: optional(id('before')) });
const seenInput = z.object({ upTo: optional(id('upTo')) });

function notificationJson({ id, kind, todoId, title, body, createdAt }: Notification): object {
  return { id, kind, todoId: todoId || null, title, body, createdAt: isoInstant(createdAt) };
}

notificationRoutes.get('/notifications', async ({ config, db, user, moment, query }) => {
  const { before = Number.MAX_SAFE_INTEGER } = parse(beforeInput, query);
  const where = sql`n.user_id = ${user.id} and n.id < ${before} and n.created_at > ${moment.now - NOTIFICATION_MS}`;
  const notifications = await notificationsWhere(db, where, PAGE + 1);
  const next =
    notifications.splice(PAGE).length > 0
      ? `${config.basePath}/notifications?before=${notifications.at(-1)?.id}`
      : null;
  const snoozes = await snoozesOf(
    db,
    user.id,
    notifications.map(({ todoId }) => todoId),
  );
  return show({
    title: 'Notifications',
    template: 'reminders/notifications',
    payload: () => ({ notifications: notifications.map(notificationJson), next }),
    data: () => ({
      next,
      notifications: notifications.map((each) => ({
        ...each,
        sent: instantInFull(each.createdAt, moment),
        snoozedUntil: snoozes.has(each.todoId) && instantOnClock(snoozes.get(each.todoId)!, moment),
      })),
    }),
  });
});

// What an open page shows in its corner.
notificationRoutes.get('/notifications/unseen', async ({ db, user, moment }) => {
  const notifications = await unseenBy(db, user.id, moment.now);
  return show({
    title: 'Notifications that you have not seen',
    template: 'reminders/unseen',
    payload: () => ({ notifications: notifications.map(notificationJson) }),
    data: () => ({ notifications }),
  });
});

notificationRoutes.delete('/notifications/unseen', async (request) => {
  const [{ upTo = Number.MAX_SAFE_INTEGER }, userId] = [
    parse(seenInput, request.body),
    request.user.id,
  ];
  await submit(request, async (tx) => {
    await tx.query(
      sql`update notifications set is_seen = 1 where user_id = ${userId} and id <= ${upTo} and is_seen = 0`,
    );
    tx.signal({ kind: 'notified', userIds: [userId] });
  });
  return changed({ message: 'Dismissed.', isQuiet: true, location: '/notifications' });
});
