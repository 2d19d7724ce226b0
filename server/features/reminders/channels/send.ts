import sql from 'sql-template-tag';
import type { Services } from '../../../http/services.ts';
import { type Channel, type Message, type Send, SEND_MS, Undelivered } from './channel.ts';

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
): Promise<Undelivered | undefined> {
  const { db, clock } = services;
  const { send } = await senders[channel.kind]();
  const signal = AbortSignal.any([AbortSignal.timeout(SEND_MS), ...(stop ? [stop] : [])]);
  const failure = await send(services, channel, message, signal).then(
    () => undefined,
    (error: unknown) => {
      if (error instanceof Undelivered) return error;
      throw error;
    },
  );
  if (stop?.aborted || !(failure ?? channel.failure)) return failure;
  await db.write('rows', (tx) =>
    tx.query(
      failure?.isGone
        ? sql`delete from channels where id = ${channel.id}`
        : sql`update channels set failure = ${failure?.message ?? null}, failed_at = ${failure ? clock() : null} where id = ${channel.id}`,
    ),
  );
  return failure;
}
