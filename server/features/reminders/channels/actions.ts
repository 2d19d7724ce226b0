import { Channel, MOST_CHANNELS } from '../../../../entities/channel.ts';
import type { Transaction } from '../../../database/database.ts';
import type { Services } from '../../../http/services.ts';
import { conflict, invalid, notFound } from '../../../runtime/errors.ts';
import type { Author } from '../../../store/change.ts';
import { signLinkCode } from '../../../store/site-values.ts';
import { digest } from '../../../text/secrets.ts';
import { countAttempt } from '../../accounts/rate-limits.ts';
import type { Target } from './check-channel.ts';
import { type Message, newMessageKey } from './message.ts';
import { trySending } from './send.ts';

function newMessage(title: string, body: string, url: string): Message {
  return { key: newMessageKey(), title, body, url, actions: [] };
}

/** A channel that is added again replaces the old one. A browser's subscription is its last user's alone. */
async function saveChannel(
  { em }: Transaction,
  { userId: user, moment }: Author,
  { kind, name, address, target }: Target,
  site: string,
): Promise<{ channel: Channel; isNew: boolean }> {
  const targetHash = digest(`${kind} ${address}`);
  if (kind === 'push') await em.nativeDelete(Channel, { targetHash, user: { $ne: user } });
  const known = await em.findOne(Channel, { user, targetHash });
  if (known) return { channel: em.assign(known, { target }), isNew: false };
  if ((await em.count(Channel, { user })) >= MOST_CHANNELS)
    throw invalid({ kind: `You have ${MOST_CHANNELS} channels. Remove one first.` });
  const fields = { user, kind, name, target, targetHash, site, createdAt: moment.now };
  return { channel: em.create(Channel, { ...fields, isConfirmed: kind !== 'email' }), isNew: true };
}

/** This mail may reach a stranger, so it holds nothing that a user wrote, and few are sent. */
async function askToConfirm(
  services: Services,
  { userId, moment }: Author,
  channel: Channel,
  site: string,
): Promise<void> {
  const { db } = services;
  const mailbox = channel.name.toLowerCase().replace(/\+.*@/, '@');
  await countAttempt({ db, moment }, 'confirmation mails', String(userId));
  await countAttempt({ db, moment }, 'confirmation mails to this address', mailbox);
  await countAttempt({ db, moment }, 'confirmation mails from this site', '');
  const message = newMessage(
    'Confirm your address for Ticklist',
    'Someone asked Ticklist to send reminders here. If that was you, confirm it at this link. If not, do nothing, and none will come.',
    `${site}/act/${await signLinkCode(db, 'confirm', channel.id)}`,
  );
  const failure = await trySending(services, channel, message);
  if (failure) throw invalid({ address: failure.message });
}

/** `site` is Ticklist's own address, for the links in messages. */
export async function addChannel(
  services: Services,
  author: Author,
  target: Target,
  site: string,
): Promise<Channel> {
  const { db } = services;
  const { channel, isNew } = await db.write({ userId: author.userId }, (tx) =>
    saveChannel(tx, author, target, site),
  );
  try {
    if (!channel.isConfirmed) await askToConfirm(services, author, channel, site);
    return channel;
  } catch (error) {
    if (isNew) await db.write('rows', ({ em }) => em.nativeDelete(Channel, channel.id));
    throw error;
  }
}

export async function sendTest(
  services: Services,
  { userId, moment }: Author,
  id: number,
  site: string,
): Promise<Channel> {
  const { db } = services;
  const channel = await db.em.findOne(Channel, { id, user: userId });
  if (!channel) throw notFound('channel');
  if (!channel.isConfirmed) throw conflict('Confirm this address first, by the link in its mail.');
  await countAttempt({ db, moment }, 'test messages', String(userId));
  const body = 'Your reminders will arrive like this.';
  const message = newMessage('A test from Ticklist', body, `${site}/channels`);
  const failure = await trySending(services, channel, message);
  if (failure) throw conflict(failure.message);
  return channel;
}

export async function removeChannel(
  { em }: Transaction,
  { userId }: Author,
  id: number,
): Promise<void> {
  if ((await em.nativeDelete(Channel, { id, user: userId })) === 0) throw notFound('channel');
}
