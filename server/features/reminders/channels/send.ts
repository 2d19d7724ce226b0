import { Channel } from '../../../../entities/channel.ts';
import type { Services } from '../../../http/services.ts';
import { DeliveryError, type Message, type Send, SEND_MS } from './message.ts';

const senders: Record<Channel['kind'], () => Promise<{ send: Send }>> = {
  ntfy: () => import('./ntfy.ts'),
  email: () => import('./email.ts'),
  push: () => import('./push.ts'),
};

/** Sends once, notes on the channel how that went, and gives the failure if there was one. */
export async function trySending(
  services: Services,
  channel: Channel,
  message: Message,
  stop?: AbortSignal,
): Promise<DeliveryError | undefined> {
  const { db, clock } = services;
  const { send } = await senders[channel.kind]();
  const signal = AbortSignal.any([AbortSignal.timeout(SEND_MS), ...(stop ? [stop] : [])]);
  const failure = await send(services, channel, message, signal).then(
    () => undefined,
    (error: unknown) => {
      if (error instanceof DeliveryError) return error;
      throw error;
    },
  );
  if (stop?.aborted || !(failure ?? channel.failure)) return failure;
  await db.write('rows', async ({ em }) => {
    if (failure?.isGone) await em.nativeDelete(Channel, channel.id);
    else (await em.findOne(Channel, channel.id))?.recordResult(failure?.message, clock());
  });
  return failure;
}
