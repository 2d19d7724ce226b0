// The links in a message. Each needs no login, does one thing, and only when it is posted to.
import sql from 'sql-template-tag';
import { DAY_MS } from '../../calendar/days.ts';
import { changed, show } from '../../http/answers.ts';
import type { PublicRequest } from '../../http/request.ts';
import { Routes } from '../../http/routes.ts';
import { HttpError } from '../../runtime/errors.ts';
import { Change } from '../../store/change.ts';
import { readSigned } from '../../store/site-values.ts';
import { currentUserOf, momentFor, userColumns, type UserRow } from '../../store/users.ts';
import { quoted } from '../../text/strings.ts';
import { completeTodo } from '../todos/actions.ts';
import { snooze } from './actions.ts';
import { confirmChannel } from './channels/actions.ts';
import { channelsWhere } from './channels/channel.ts';
import { NOTIFICATION_MS } from './notifications.ts';

export const linkRoutes = new Routes();

const CONFIRM_MS = 7 * DAY_MS;

interface Offer {
  question: string;
  button: string;
  /** Gives what to say. */
  act: () => Promise<string>;
}

async function toConfirm({ db, moment }: PublicRequest, id: number): Promise<Offer | undefined> {
  const [channel] = await channelsWhere(
    db,
    sql`id = ${id} and created_at > ${moment.now - CONFIRM_MS}`,
  );
  async function act(): Promise<string> {
    await db.write('rows', (tx) => confirmChannel(tx, id));
    return 'Confirmed. Reminders now come to this address.';
  }
  return channel && { question: `Send reminders to ${channel.name}?`, button: 'Confirm', act };
}

async function onTodo(
  { db, moment }: PublicRequest,
  id: number,
  isDone: boolean,
): Promise<Offer | undefined> {
  const [row] = await db.query<UserRow & { todoId: number; title: string }>(sql`
    select ${userColumns}, n.todo_id as "todoId", n.title from notifications n join users u on u.id = n.user_id
    where n.id = ${id} and n.created_at > ${moment.now - NOTIFICATION_MS}`);
  if (!row) return undefined;
  const author = { userId: row.id, moment: momentFor(currentUserOf(row), moment.now) };
  async function act(): Promise<string> {
    await db.write({ userId: author.userId }, (tx) =>
      Change.run<unknown>(tx, author, (change) =>
        (isDone ? completeTodo : snooze)(change, row!.todoId),
      ),
    );
    // Whoever has the link learns nothing new, such as a later title.
    return isDone ? 'Done.' : 'You will be reminded again in an hour.';
  }
  return {
    question: isDone
      ? `Is ${quoted(row.title)} done?`
      : `Be reminded of ${quoted(row.title)} again in an hour?`,
    button: isDone ? 'Done' : 'Snooze',
    act,
  };
}

async function offerIn(request: PublicRequest): Promise<Offer> {
  const link = await readSigned(request.db, request.params.code);
  const offer =
    link &&
    (await (link.purpose === 'confirm'
      ? toConfirm(request, link.id)
      : onTodo(request, link.id, link.purpose === 'done')));
  if (!offer) throw new HttpError(404, 'This link is not valid any more.');
  return offer;
}

linkRoutes.get('/act/:code', { access: 'public' }, async (request) => {
  const { question, button } = await offerIn(request);
  return show({
    title: button,
    message: `${question} POST to this address for “${button}”.`,
    template: 'reminders/act',
    payload: () => ({}),
    data: () => ({ question, button }),
  });
});

linkRoutes.post('/act/:code', { access: 'public', anyOrigin: true }, async (request) => {
  // ntfy's page posts from its own site.
  request.ctx.set('Access-Control-Allow-Origin', '*');
  return changed({
    message: await (await offerIn(request)).act(),
    location: request.path,
    ignoreReturnTo: true,
  });
});
