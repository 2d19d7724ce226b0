import sql from 'sql-template-tag';
import { z } from 'zod';
import { isoInstant } from '../../../calendar/days.ts';
import { instantInFull } from '../../../calendar/format.ts';
import { changed, show } from '../../../http/answers.ts';
import { submit } from '../../../http/idempotency.ts';
import { idIn, oneOf, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import type { Services } from '../../../http/services.ts';
import { pushKeys } from '../../../store/site-values.ts';
import { addChannel, askToConfirm, removeChannel, sendTest } from './actions.ts';
import { type Channel, channelsWhere, KINDS } from './channel.ts';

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

  routes.post('/channels', { access }, async (request) => {
    const { kind } = parse(kindInput, request.body);
    request.ctx.state.form = { id: `${kind}-form`, page: '/channels' };
    const channel = await addChannel(request, kind);
    if (!channel.isConfirmed) await askToConfirm(services, request, channel);
    return changed({
      message: channel.isConfirmed
        ? `Reminders now go to ${channel.name}.`
        : `Open the link in the mail to ${channel.name}, to confirm it.`,
      payload: { channel: channelJson(channel) },
      location: '/channels',
      created: `/channels/${channel.id}`,
    });
  });

  routes.delete('/channels/:id', { access }, async (request) => {
    await submit(request, (tx) => removeChannel(tx, request.user.id, idIn(request)));
    return changed({ message: 'Reminders no longer go there.', location: '/channels' });
  });

  routes.post(
    '/channels/:id/test',
    { access, form: { id: 'channel-:id', page: '/channels' } },
    async (request) => {
      const channel = await sendTest(services, request, idIn(request));
      return changed({ message: `Sent a test to ${channel.name}.`, location: '/channels' });
    },
  );

  return routes;
}
