import type { Database } from '../../database/database.ts';
import type { Delivery } from '../../store/deliveries.ts';
import { notificationsById } from '../../store/notifications.ts';
import { signLinkCode } from '../../store/site-values.ts';
import { counted, firstCharacters } from '../../text/strings.ts';
import type { Message } from './channels/message.ts';

const MOST_NAMED = 20;

/** A message is written just before it is sent, from those of its notifications that still hold. */
export async function messageFor(
  db: Database,
  { key, notificationIds }: Delivery,
  site: string,
): Promise<Message | undefined> {
  const all = await notificationsById(db, notificationIds);
  const holding = all.filter(({ holds }) => holds).reverse();
  const [first, second] = holding;
  if (!first) return undefined;
  if (second) {
    const lines = holding
      .slice(0, MOST_NAMED)
      .map(({ title }) => `• ${firstCharacters(title, 100)}`);
    if (holding.length > MOST_NAMED) lines.push(`And ${holding.length - MOST_NAMED} more.`);
    return {
      key,
      title: counted(holding.length, 'reminder'),
      body: lines.join('\n'),
      url: `${site}/notifications`,
      actions: [],
    };
  }
  const { id, todoId, title, body } = first;
  if (!todoId) return { key, title, body, url: `${site}/today`, actions: [] };
  const actions = [
    { label: 'Done', url: `${site}/act/${await signLinkCode(db, 'done', id)}` },
    { label: 'Snooze', url: `${site}/act/${await signLinkCode(db, 'snooze', id)}` },
  ];
  return { key, title, body, url: `${site}/todos/${todoId}`, actions };
}
