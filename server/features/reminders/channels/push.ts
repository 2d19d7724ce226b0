import { generateRequestDetails, type PushSubscription } from 'web-push';
import type { Config } from '../../../runtime/config.ts';
import { pushKeys } from '../../../store/site-values.ts';
import { checkAccepted, post } from './http-post.ts';
import { DeliveryError, type Send, shortened } from './message.ts';

/** How long the service keeps a message for a device that is off. */
const KEPT_SECONDS = 86_400;

/** VAPID's subject is the contact that a push service can turn to. */
function subjectOf({ publicUrl, https, mail }: Config): string {
  if (https && publicUrl) return publicUrl.origin;
  return `mailto:${/[^\s<]+@[^\s>]+/.exec(mail?.from ?? '')?.[0] ?? 'ticklist@example.org'}`;
}

/** `web-push` would connect to any address, so it only encrypts. */
export const send: Send = async ({ config, db }, { target }, message, signal) => {
  const payload = {
    ...message,
    title: shortened(message.title, 900),
    body: shortened(message.body, 1800),
  };
  const { endpoint, headers, body } = generateRequestDetails(
    JSON.parse(target) as PushSubscription,
    JSON.stringify(payload),
    {
      TTL: KEPT_SECONDS,
      urgency: 'high',
      topic: message.key,
      vapidDetails: { subject: subjectOf(config), ...(await pushKeys(db)) },
    },
  );
  const answer = await post({
    url: new URL(endpoint),
    headers,
    body,
    signal,
    allowPrivate: config.notifyPrivate,
  });
  if (answer.statusCode === 404 || answer.statusCode === 410)
    throw new DeliveryError('That device no longer takes notifications, and has been removed.', {
      isFinal: true,
      isGone: true,
    });
  checkAccepted(answer);
};
