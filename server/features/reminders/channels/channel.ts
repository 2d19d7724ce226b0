import sql, { type Sql } from 'sql-template-tag';
import type { Reader } from '../../../database/database.ts';
import type { Services } from '../../../http/services.ts';
import { newSecret } from '../../../text/secrets.ts';

export const KINDS = ['ntfy', 'email', 'push'] as const;

/** How long a receiver gets. */
export const SEND_MS = 15_000;

export interface Channel {
  id: number;
  userId: number;
  kind: (typeof KINDS)[number];
  /** What may be shown of it. */
  name: string;
  /** JSON, with the secrets. */
  target: string;
  /** Ticklist's address as the user had it, for links where the host has not set one. */
  site: string;
  isConfirmed: number;
  failure: string | null;
  failedAt: number | null;
  createdAt: number;
}

export interface Message {
  /** The same at every try. */
  key: string;
  title: string;
  body: string;
  url: string;
  /** A POST to `url` does it, and a GET shows a button that does. */
  actions: { label: string; url: string }[];
}

/** Web Push takes it for a topic, which has at most 32 characters. */
export const newMessageKey = (): string => newSecret().slice(0, 32);

/** A failure to send. Its message is for the user, and holds no secret. */
export class Undelivered extends Error {
  /** Trying again would not help. */
  declare isFinal?: boolean;
  /** The channel is no more. */
  declare isGone?: boolean;
  declare waitMs?: number;

  constructor(message: string, terms: Pick<Undelivered, 'isFinal' | 'isGone' | 'waitMs'> = {}) {
    super(message);
    Object.assign(this, terms);
  }
}

export type Send = (
  services: Services,
  channel: Channel,
  message: Message,
  signal: AbortSignal,
) => Promise<void>;

export function channelsWhere(db: Reader, where: Sql): Promise<Channel[]> {
  return db.query(sql`
    select id, user_id as "userId", kind, name, target, site, is_confirmed as "isConfirmed",
      failure, failed_at as "failedAt", created_at as "createdAt"
    from channels where ${where} order by id`);
}

/** ntfy and Web Push take about 4,000 bytes of JSON, the links included. */
export function shortened(text: string, bytes: number): string {
  let [short, room] = ['', bytes];
  for (const character of text) {
    if ((room -= Buffer.byteLength(JSON.stringify(character)) - 2) < 0) return `${short}…`;
    short += character;
  }
  return short;
}

const causes: [RegExp, string][] = [
  [/ENOTFOUND|EAI_|EDNS/, 'could not be found by its name'],
  [/ECONNREFUSED/, 'refused the connection'],
  [/ABORT|TIMEDOUT/, 'did not answer in time'],
  [/CERT|TLS|SSL|EPROTO$|SIGNATURE/, 'has no valid certificate'],
  [/EAUTH/, 'refused Ticklist’s login'],
];

export function unreachable(who: string, error: unknown): Undelivered {
  if (error instanceof Undelivered) return error;
  const code = String((error as NodeJS.ErrnoException).code);
  return new Undelivered(
    `${who} ${causes.find(([pattern]) => pattern.test(code))?.[1] ?? 'could not be reached'}.`,
  );
}
