import sql from 'sql-template-tag';
import type { Transaction } from '../../../database/database.ts';
import type { AppRequest } from '../../../http/request.ts';
import type { Services } from '../../../http/services.ts';
import { absoluteUrl } from '../../../http/urls.ts';
import { conflict, invalid, notFound } from '../../../runtime/errors.ts';
import { signed } from '../../../store/site-values.ts';
import { digest } from '../../../text/secrets.ts';
import { countAttempt } from '../../accounts/rate-limits.ts';
import { type Channel, channelsWhere, type Message, newMessageKey } from './channel.ts';
import { trySending } from './send.ts';
import { targetOf } from './targets.ts';

const MOST_CHANNELS = 20;

type Added = Channel & { isNew: boolean };

/** The same again takes the place of the old one. A browser's subscription is its last user's alone. */
export function addChannel(request: AppRequest, kind: Channel['kind']): Promise<Added> {
  const { ctx, config, db, user, moment } = request;
  const { name, identity, target } = targetOf[kind](request);
  const hash = digest(`${kind} ${identity}`);
  return db.write({ userId: user.id }, async (tx) => {
    if (kind === 'push')
      await tx.query(
        sql`delete from channels where target_hash = ${hash} and user_id <> ${user.id}`,
      );
    const own = sql`user_id = ${user.id} and target_hash = ${hash}`;
    const [known] = await tx.query<object>(
      sql`update channels set target = ${JSON.stringify(target)} where ${own} returning id`,
    );
    if (!known && (await channelsWhere(tx, sql`user_id = ${user.id}`)).length >= MOST_CHANNELS)
      throw invalid({ kind: `You have ${MOST_CHANNELS} channels. Remove one first.` });
    if (!known) {
      await tx.query(sql`
        insert into channels (user_id, kind, name, target, target_hash, site, is_confirmed, created_at)
        values (${user.id}, ${kind}, ${name}, ${JSON.stringify(target)}, ${hash}, ${absoluteUrl(ctx, config, '')},
          ${Number(kind !== 'email')}, ${moment.now})`);
    }
    return { ...(await channelsWhere(tx, own))[0]!, isNew: !known };
  });
}

function plainMessage(
  { ctx, config }: AppRequest,
  title: string,
  body: string,
  path: string,
): Message {
  return {
    key: newMessageKey(),
    title,
    body,
    url: absoluteUrl(ctx, config, path),
    actions: [],
  };
}

/** It may reach a stranger, so it holds nothing that a user wrote, and few are sent. */
export async function askToConfirm(
  services: Services,
  request: AppRequest,
  channel: Added,
): Promise<void> {
  const path = `/act/${await signed(request.db, 'confirm', channel.id)}`;
  const body =
    'Someone asked Ticklist to send reminders here. If that was you, confirm it at this link. If not, do nothing, and none will come.';
  try {
    await countAttempt(request, 'confirmation mails', String(request.user.id));
    await countAttempt(
      request,
      'confirmation mails to this address',
      channel.name.toLowerCase().replace(/\+.*@/, '@'),
    );
    await countAttempt(request, 'confirmation mails from this site', '');
    const failure = await trySending(
      services,
      channel,
      plainMessage(request, 'Confirm your address for Ticklist', body, path),
    );
    if (failure) throw invalid({ address: failure.message });
  } catch (error) {
    if (channel.isNew)
      await request.db.write('rows', (tx) =>
        tx.query(sql`delete from channels where id = ${channel.id}`),
      );
    throw error;
  }
}

export async function confirmChannel(tx: Transaction, id: number): Promise<void> {
  await tx.query(sql`update channels set is_confirmed = 1 where id = ${id}`);
}

export async function sendTest(
  services: Services,
  request: AppRequest,
  id: number,
): Promise<Channel> {
  const [channel] = await channelsWhere(
    request.db,
    sql`id = ${id} and user_id = ${request.user.id}`,
  );
  if (!channel) throw notFound('channel');
  if (!channel.isConfirmed) throw conflict('Confirm this address first, by the link in its mail.');
  await countAttempt(request, 'test messages', String(request.user.id));
  const body = 'Your reminders will arrive like this.';
  const message = plainMessage(request, 'A test from Ticklist', body, '/channels');
  const failure = await trySending(services, channel, message);
  if (failure) throw conflict(failure.message);
  return channel;
}

export async function removeChannel(tx: Transaction, userId: number, id: number): Promise<void> {
  const gone = await tx.query(
    sql`delete from channels where id = ${id} and user_id = ${userId} returning id`,
  );
  if (gone.length === 0) throw notFound('channel');
}
