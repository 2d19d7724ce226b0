import pino from 'pino';
import { raw } from 'sql-template-tag';
import { setupCode } from '../../server/features/accounts/invites.ts';
import { readConfig } from '../../server/runtime/config.ts';
import { serve } from '../../server/serve.ts';
import { Client } from './client.js';
import { checkPayload } from './payloads.js';
import { scratchDatabase } from './scratch.js';

Client.checkAnswer = checkPayload;

/** A Wednesday. */
export const NOW = '2031-03-12T10:00:00+01:00';
export const PASSWORD = 'correct horse battery';
export const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

/** The real server in this process, on its own database, with a clock that the test sets. */
export async function startServer(t, settings = {}, now = Date.parse(NOW)) {
  const database = settings.TICKLIST_DATABASE ?? (await scratchDatabase());
  const config = readConfig({ PORT: '0', TICKLIST_DATABASE: database, ...settings }, {});
  const clock = { now };
  const logs = [];
  const log = pino({}, { write: (line) => logs.push(line) });
  const running = await serve(config, log, () => clock.now);
  let stopped;
  const stop = () => (stopped ??= running.stop());
  t?.after(stop);
  const visitor = () => new Client(running.url);
  const { db } = running.services;
  const query = (text) => db.write('rows', (tx) => tx.query(raw(text)));
  const api = visitor();
  let admin;
  /** A logged-in client. The first is the admin, who invites the others. */
  async function signUp(name, timeZone = 'Europe/Berlin') {
    const client = admin ? visitor() : api;
    const invite = admin
      ? (await admin.ok('POST', '/invites')).invite.code
      : await setupCode(running.services);
    const { user } = await client.ok('POST', '/users', {
      name,
      password: PASSWORD,
      timeZone,
      invite,
    });
    admin ??= client;
    return Object.assign(client, { id: user.id });
  }
  const startAgain = () =>
    startServer(t, { ...settings, TICKLIST_DATABASE: database, PORT: new URL(running.url).port });
  return { ...running, startAgain, stop, database, clock, logs, query, visitor, api, signUp };
}
