// How a push service knows who is sending: a token signed with the site's push key (RFC 8292).
import { LRUCache } from 'lru-cache';
import { getVapidHeaders } from 'web-push';
import type { Services } from '../../../http/services.ts';
import type { Config } from '../../../runtime/config.ts';
import { pushKeys } from '../../../store/site-values.ts';
import { isPublicName, senderOf } from './public-name.ts';

/** A token is good for 12 hours, and Apple wants a new one at most once an hour. */
const REUSE_MS = 6 * 3_600_000;

const tokens = new LRUCache<string, { header: string; madeAt: number }>({ max: 1000 });

/** The contact that a push service can turn to. Apple refuses one that is not on a public name. */
function subjectOf(config: Config): string {
  const { publicUrl, https } = config;
  if (https && publicUrl && isPublicName(publicUrl.hostname)) return publicUrl.origin;
  const { address, domain } = senderOf(config);
  return `mailto:${isPublicName(domain) ? address : 'ticklist@example.org'}`;
}

export async function authorizationFor(
  { config, db, clock }: Services,
  { origin }: URL,
): Promise<string> {
  const [subject, { publicKey, privateKey }] = [subjectOf(config), await pushKeys(db)];
  const [key, now] = [`${origin} ${subject} ${publicKey}`, clock()];
  const known = tokens.get(key);
  if (known && now - known.madeAt < REUSE_MS) return known.header;
  const header = getVapidHeaders(origin, subject, publicKey, privateKey, 'aes128gcm').Authorization;
  tokens.set(key, { header, madeAt: now });
  return header;
}
