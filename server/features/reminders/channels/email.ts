import { once } from 'node:events';
import { Socket } from 'node:net';
import { createTransport } from 'nodemailer';
import { isLoopback } from '../../../runtime/config.ts';
import { HttpError } from '../../../runtime/errors.ts';
import { countAttempt } from '../../accounts/rate-limits.ts';
import { type Send, Undelivered, unreachable } from './channel.ts';

/** A password never crosses a network in the clear. */
function settingsFor(url: URL): object {
  const [host, secure] = [
    url.hostname.replace(/^\[(.*)\]$/, '$1'),
    url.protocol === 'smtps:' || url.port === '465',
  ];
  const port = Number(url.port) || (secure ? 465 : 587);
  const [user, pass] = [url.username, url.password].map(decodeURIComponent);
  const requireTLS = port === 587 || (user !== '' && !isLoopback(host));
  // A relay on this machine often has a certificate that nobody signed.
  return {
    host,
    port,
    secure,
    requireTLS,
    ignoreTLS: !requireTLS && isLoopback(host),
    auth: user ? { user, pass } : undefined,
  };
}

function explained(error: unknown): Undelivered {
  const { responseCode, code } = error as { responseCode?: number; code?: string };
  // What the host has set wrongly may be mended, whatever its code.
  if (!responseCode || code === 'EAUTH' || code === 'ETLS')
    return unreachable('The mail server', error);
  const isFinal = responseCode >= 500;
  return new Undelivered(
    `The mail server ${isFinal ? 'refused the mail' : 'cannot take the mail now'} (${responseCode}).`,
    { isFinal },
  );
}

export const send: Send = async (
  { config: { mail }, db, clock },
  { userId, target },
  message,
  signal,
) => {
  if (!mail)
    throw new Undelivered('The host of this Ticklist has turned e-mail off.', { isFinal: true });
  const uncount = await countAttempt(
    { db, moment: { now: clock() } },
    'mails',
    String(userId),
  ).catch((error: unknown) => {
    if (!(error instanceof HttpError) || error.status !== 429) throw error;
    throw new Undelivered('Too many mails in an hour. The rest follow later.', {
      waitMs: 1000 * Number(error.details.headers?.['Retry-After']),
    });
  });
  const { key, title, body, url, actions } = message;
  // The socket is ours, so that a server that drags on can be hung up on.
  const socket = new Socket();
  const sending = createTransport({ ...settingsFor(mail.url), socket }).sendMail({
    from: mail.from,
    to: { name: '', address: JSON.parse(target).address },
    subject: title,
    text: [
      title,
      body,
      [url, ...actions.map((action) => `${action.label}: ${action.url}`)].join('\n\n'),
    ].join('\n\n'),
    messageId: `<${key}@${new URL(url).hostname}>`,
    headers: { 'Auto-Submitted': 'auto-generated' },
  });
  try {
    await Promise.race([
      sending,
      once(signal, 'abort').then(() => Promise.reject({ code: 'ETIMEDOUT' })),
    ]);
  } catch (error) {
    socket.destroy();
    await uncount();
    throw explained(error);
  }
};
