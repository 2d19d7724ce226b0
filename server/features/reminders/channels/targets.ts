// What a user gives for each kind of channel, checked, and what may be shown of it.
import { ECDH } from 'node:crypto';
import { z } from 'zod';
import { optional, parse, readAs } from '../../../http/input.ts';
import type { AppRequest } from '../../../http/request.ts';
import { invalid } from '../../../runtime/errors.ts';
import { BARRED, mayBeReached } from './allowed-addresses.ts';
import type { Channel } from './channel.ts';

interface Target {
  name: string;
  /** Two channels with the same are one. */
  identity: string;
  target: object;
}

const webAddress = (text: unknown): URL | undefined =>
  typeof text === 'string' && /^https?:\/\//i.test(text) && text.length < 2000
    ? (URL.parse(text) ?? undefined)
    : undefined;

const TOPIC = /\/([\w-]{1,64})\/?$/;

const ntfyInput = z.object({
  url: readAs(
    'The address',
    (text) => (TOPIC.test(webAddress(text)?.pathname ?? '') ? webAddress(text) : undefined),
    'a topic’s, such as https://ntfy.sh/my-topic',
  ),
  token: optional(
    readAs(
      'The token',
      (text) => /^[!-~]{1,500}$/.exec(text)?.[0],
      'letters, digits and signs without a space',
    ),
  ),
});

/** Whoever knows a topic can read it, so that is a secret too. */
function ntfy({ body, config }: AppRequest): Target {
  const { url, token } = parse(ntfyInput, body);
  if (!mayBeReached(url, config.notifyPrivate)) throw invalid({ url: BARRED });
  if (url.username || url.password)
    throw invalid({ url: 'Leave the name and password out of the address, and give a token.' });
  const topic = TOPIC.exec(url.pathname)![1]!;
  const server = url.origin + url.pathname.replace(TOPIC, '/') + url.search;
  return {
    name: `${url.host}/${topic.slice(0, 2)}…`,
    identity: server + topic,
    target: { server, topic, authorization: token && `Bearer ${token}` },
  };
}

const ADDRESS = /^(?=.{3,254}$)[\w.+=&'#$*/?^`{|}~-]+@[a-z\d-]+(\.[a-z\d-]+)*$/i;
const emailInput = z.object({
  address: readAs(
    'The address',
    (text) => ADDRESS.exec(text)?.[0],
    'one e-mail address, such as ann@example.org',
  ),
});

function email({ body, config }: AppRequest): Target {
  if (!config.mail) throw invalid({ kind: 'The host of this Ticklist has not set up e-mail.' });
  const { address } = parse(emailInput, body);
  return { name: address, identity: address, target: { address } };
}

const subscriptionShape = z.object({
  endpoint: z.string().refine(webAddress),
  keys: z.object({ p256dh: z.string().max(100), auth: z.string().max(100) }),
});

/** An object, or from a form its JSON. */
function subscriptionIn(given: unknown): z.output<typeof subscriptionShape> {
  try {
    const { endpoint, keys } = subscriptionShape.parse(
      typeof given === 'string' ? JSON.parse(given) : given,
    );
    const [p256dh, auth] = [keys.p256dh, keys.auth].map((key) => Buffer.from(key, 'base64url'));
    // This throws at a key that is no point on the curve.
    ECDH.convertKey(p256dh!, 'prime256v1');
    if (p256dh!.length === 65 && auth!.length >= 16)
      return {
        endpoint,
        keys: { p256dh: p256dh!.toString('base64url'), auth: auth!.toString('base64url') },
      };
  } catch {
    // Refused below.
  }
  throw invalid({
    subscription:
      'subscription must be what a browser gives: an endpoint, and the keys p256dh and auth.',
  });
}

function deviceOf(agent: string): string {
  const browser = ['Firefox', 'Edg', 'Chrome', 'Safari'].find((name) => agent.includes(`${name}/`));
  const system = ['iPhone', 'iPad', 'Android', 'Windows', 'Mac', 'Linux'].find((name) =>
    agent.includes(name),
  );
  return `${browser?.replace('Edg', 'Edge') ?? 'A browser'}${system ? ` on ${system}` : ''}`;
}

function push({ ctx, body, config }: AppRequest): Target {
  const subscription = subscriptionIn(body.subscription);
  const url = new URL(subscription.endpoint);
  if (!mayBeReached(url, config.notifyPrivate)) throw invalid({ subscription: BARRED });
  if (url.protocol !== 'https:' && !config.notifyPrivate)
    throw invalid({ subscription: 'A push service’s address starts with https.' });
  return {
    name: deviceOf(ctx.get('User-Agent')),
    identity: subscription.endpoint,
    target: subscription,
  };
}

export const targetOf: Record<Channel['kind'], (request: AppRequest) => Target> = {
  ntfy,
  email,
  push,
};
