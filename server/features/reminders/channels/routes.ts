import sql from 'sql-template-tag';
import { z } from 'zod';
import { isoInstant } from '../../../calendar/days.ts';
import { instantInFull } from '../../../calendar/words.ts';
import { changed, show } from '../../../http/answers.ts';
import { idIn, oneOf, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { submit } from '../../../http/submissions.ts';
import { absoluteUrl } from '../../../http/urls.ts';
import type { Services, Visit } from '../../../http/visit.ts';
import { conflict, invalid, notFound } from '../../../runtime/errors.ts';
import { digest, newSecret } from '../../../text/secrets.ts';
import { countAttempt } from '../../accounts/limits.ts';
import { pushKeys, signed } from '../../../store/site-values.ts';
import { type Channel, channelsWhere, KINDS, type Message } from './channel.ts';
import { trySending } from './sending.ts';
import { targetOf } from './targets.ts';

const MOST_CHANNELS = 20;

const kindInput = z.object({ kind: oneOf('kind', KINDS) });

function channelJson({
  id,
  kind,
  name,
  isConfirmed,
  failure,
  failedAt,
  createdAt,
}: Channel): object {
  return {
    id,
    kind,
    name,
    isConfirmed: isConfirmed === 1,
    failure,
    failedAt: isoInstant(failedAt),
    createdAt: isoInstant(createdAt),
  };
}

/** The same again takes the place of the old one. A browser's subscription is its last user's alone. */
function addChannel(visit: Visit, kind: Channel['kind']): Promise<Channel & { isNew: boolean }> {
  const { ctx, config, db, user, moment } = visit;
  const { name, identity, target } = targetOf[kind](visit);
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

function plainMessage({ ctx, config }: Visit, title: string, body: string, path: string): Message {
  return {
    key: newSecret().slice(0, 32),
    title,
    body,
    url: absoluteUrl(ctx, config, path),
    actions: [],
  };
}

/** It may reach a stranger, so it holds nothing that a user wrote, and few are sent. */
async function askToConfirm(
  services: Services,
  visit: Visit,
  channel: Channel & { isNew: boolean },
): Promise<void> {
  const path = `/act/${await signed(visit.db, 'confirm', channel.id)}`;
  const body =
    'Someone asked Ticklist to send reminders here. If that was you, confirm it at this link. If not, do nothing, and none will come.';
  try {
    await countAttempt(visit, 'confirmation mails', String(visit.user.id));
    await countAttempt(
      visit,
      'confirmation mails to this address',
      channel.name.toLowerCase().replace(/\+.*@/, '@'),
    );
    await countAttempt(visit, 'confirmation mails from this site', '');
    const failure = await trySending(
      services,
      channel,
      plainMessage(visit, 'Confirm your address for Ticklist', body, path),
    );
    if (failure) throw invalid({ address: failure.message });
  } catch (error) {
    if (channel.isNew)
      await visit.db.write('rows', (tx) =>
        tx.query(sql`delete from channels where id = ${channel.id}`),
      );
    throw error;
  }
}

export function channelRoutes(services: Services): Routes {
  const routes = new Routes();
  const access = 'password';

  routes.get('/channels', { access }, async ({ config, db, user, moment }) => {
    const channels = await channelsWhere(db, sql`user_id = ${user.id}`);
    const { publicKey } = await pushKeys(db);
    return show({
      title: 'Where reminders go',
      template: 'reminders/channels',
      payload: () => ({ channels: channels.map(channelJson), publicKey }),
      data: () => ({
        channels: channels.map((each) => ({
          ...channelJson(each),
          failed: each.failedAt && instantInFull(each.failedAt, moment),
        })),
        publicKey,
        hasMail: config.mail !== undefined,
      }),
    });
  });

  routes.post('/channels', { access }, async (visit) => {
    const { kind } = parse(kindInput, visit.body);
    visit.ctx.state.form = { id: `${kind}-form`, page: '/channels' };
    const channel = await addChannel(visit, kind);
    if (!channel.isConfirmed) await askToConfirm(services, visit, channel);
    return changed({
      message: channel.isConfirmed
        ? `Reminders now go to ${channel.name}.`
        : `Open the link in the mail to ${channel.name}, to confirm it.`,
      payload: { channel: channelJson(channel) },
      location: '/channels',
      created: `/channels/${channel.id}`,
    });
  });

  routes.delete('/channels/:id', { access }, async (visit) => {
    await submit(visit, async (tx) => {
      const gone = await tx.query(
        sql`delete from channels where id = ${idIn(visit)} and user_id = ${visit.user.id} returning id`,
      );
      if (gone.length === 0) throw notFound('channel');
    });
    return changed({ message: 'Reminders no longer go there.', location: '/channels' });
  });

  routes.post(
    '/channels/:id/test',
    { access, form: { id: 'channel-:id', page: '/channels' } },
    async (visit) => {
      const [channel] = await channelsWhere(
        visit.db,
        sql`id = ${idIn(visit)} and user_id = ${visit.user.id}`,
      );
      if (!channel) throw notFound('channel');
      if (!channel.isConfirmed)
        throw conflict('Confirm this address first, by the link in its mail.');
      await countAttempt(visit, 'test messages', String(visit.user.id));
      const failure = await trySending(
        services,
        channel,
        plainMessage(
          visit,
          'A test from Ticklist',
          'Your reminders will arrive like this.',
          '/channels',
        ),
      );
      if (failure) throw conflict(failure.message);
      return changed({ message: `Sent a test to ${channel.name}.`, location: '/channels' });
    },
  );

  return routes;
}
