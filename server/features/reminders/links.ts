// The signed links in a message. Each needs no login, and does one thing.
import { Channel } from '../../../entities/channel.ts';
import { Notification, NOTIFICATION_MS } from '../../../entities/notification.ts';
import { DAY_MS } from '../../calendar/days.ts';
import type { Database } from '../../database/database.ts';
import { HttpError } from '../../runtime/errors.ts';
import { Change } from '../../store/change.ts';
import { verifyLinkCode } from '../../store/site-values.ts';
import { currentUserOf, momentFor } from '../../store/users.ts';
import { quoted } from '../../text/strings.ts';
import { completeTodo } from '../todos/actions.ts';
import { snooze } from './actions.ts';

const CONFIRM_MS = 7 * DAY_MS;

interface LinkAction {
  question: string;
  button: string;
  run: () => Promise<unknown>;
  /** What is said afterwards. Whoever has the link learns nothing new from it, such as a later title. */
  message: string;
}

async function confirmAction(db: Database, id: number, now: number): Promise<LinkAction | null> {
  const channel = await db.em.findOne(Channel, { id, createdAt: { $gt: now - CONFIRM_MS } });
  return (
    channel && {
      question: `Send reminders to ${channel.name}?`,
      button: 'Confirm',
      run: () => db.write('rows', async ({ em }) => (await em.findOne(Channel, id))?.confirm()),
      message: 'Confirmed. Reminders now come to this address.',
    }
  );
}

async function todoAction(
  db: Database,
  purpose: 'done' | 'snooze',
  id: number,
  now: number,
): Promise<LinkAction | null> {
  const where = { id, createdAt: { $gt: now - NOTIFICATION_MS } };
  const notification = await db.em.findOne(Notification, where, { populate: ['user'] });
  if (!notification) return null;
  const { user, todoId, title } = notification;
  const author = { userId: user.id, moment: momentFor(currentUserOf(user), now) };
  if (purpose === 'done') {
    return {
      question: `Is ${quoted(title)} done?`,
      button: 'Done',
      run: () => Change.make(db, author, (change) => completeTodo(change, todoId)),
      message: 'Done.',
    };
  }
  return {
    question: `Be reminded of ${quoted(title)} again in an hour?`,
    button: 'Snooze',
    run: () => Change.make(db, author, (change) => snooze(change, todoId)),
    message: 'You will be reminded again in an hour.',
  };
}

export async function loadLinkAction(db: Database, code: string, now: number): Promise<LinkAction> {
  const link = await verifyLinkCode(db, code);
  const action =
    link &&
    (await (link.purpose === 'confirm'
      ? confirmAction(db, link.id, now)
      : todoAction(db, link.purpose, link.id, now)));
  if (!action) throw new HttpError(404, 'This link is not valid any more.');
  return action;
}
