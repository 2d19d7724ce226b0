import { once } from 'node:events';
import { Socket } from 'node:net';
import { createTransport } from 'nodemailer';
import type SMTPTransport from 'nodemailer/lib/smtp-transport/index.js';
import { isLoopback } from '../../../runtime/config.ts';
import { HttpError } from '../../../runtime/errors.ts';
import { countAttempt } from '../../accounts/rate-limits.ts';
import { connectionError, DeliveryError, type Send } from './message.ts';

/** A password never crosses a network in the clear. */
function transportOptions(url: URL): SMTPTransport.Options {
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

function mailError(error: unknown): DeliveryError {
  const { responseCode, code } = error as { responseCode?: number; code?: string };
  // The host can mend a wrong login or TLS setting, so those failures are never final.
  if (!responseCode || code === 'EAUTH' || code === 'ETLS')
    return connectionError('The mail server', error);
  const isFinal = responseCode >= 500;
  return new DeliveryError(
    `The mail server ${isFinal ? 'refused the mail' : 'cannot take the mail now'} (${responseCode}).`,
    { isFinal },
  );
}

export const send: Send = async (
  { config: { mail }, db, clock },
  { user, target },
  message,
  signal,
) => {
  if (!mail)
    throw new DeliveryError('The host of this Ticklist has turned e-mail off.', { isFinal: true });
  const uncount = await countAttempt(
    { db, moment: { now: clock() } },
    'mails',
    String(user.id),
  ).catch((error: unknown) => {
    if (!(error instanceof HttpError) || error.status !== 429) throw error;
    throw new DeliveryError('Too many mails in an hour. The rest follow later.', {
      waitMs: 1000 * Number(error.details.headers?.['Retry-After']),
    });
  });
  const { key, title, body, url, actions } = message;
  // The socket is made here, so that it can be closed if the server is too slow.
  const socket = new Socket();
  const sending = createTransport({ ...transportOptions(mail.url), socket }).sendMail({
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
    throw mailError(error);
  }
};
