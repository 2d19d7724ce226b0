import sql from 'sql-template-tag';
import type { Database } from '../../database/database.ts';
import { signed } from '../../store/site-values.ts';
import { counted, firstCharacters } from '../../text/strings.ts';
import type { Message } from './channels/channel.ts';
import { notificationsWhere } from './notifications.ts';

const MOST_NAMED = 20;

/** What is still to be said of these notifications, just before it is sent. */
export async function messageFor(
  db: Database,
  ids: number[],
  key: string,
  site: string,
): Promise<Message | undefined> {
  const all = await notificationsWhere(db, sql`n.id in ${db.dialect.anyOf(ids)}`, ids.length);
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
    { label: 'Done', url: `${site}/act/${await signed(db, 'done', id)}` },
    { label: 'Snooze', url: `${site}/act/${await signed(db, 'snooze', id)}` },
  ];
  return { key, title, body, url: `${site}/todos/${todoId}`, actions };
}
