import sql from 'sql-template-tag';
import type { Database, Reader } from '../../database/database.ts';
import { HttpError } from '../../runtime/errors.ts';
import { digest } from '../../text/secrets.ts';
import { counted } from '../../text/strings.ts';

const limits = {
  'failed logins': { most: 10, minutes: 5 },
  'failed logins from this address': { most: 100, minutes: 5 },
  'wrong tokens': { most: 10, minutes: 5 },
  'wrong tokens from this address': { most: 100, minutes: 5 },
  'wrong passwords': { most: 10, minutes: 5 },
  'wrong invite codes': { most: 10, minutes: 5 },
  'sign-ups': { most: 30, minutes: 10 },
  invites: { most: 30, minutes: 10 },
  'test messages': { most: 10, minutes: 10 },
  'confirmation mails': { most: 5, minutes: 1440 },
  'confirmation mails to this address': { most: 3, minutes: 1440 },
  'confirmation mails from this site': { most: 100, minutes: 1440 },
  mails: { most: 60, minutes: 60 },
};

type Limit = keyof typeof limits;

/** All that a limit needs of a request. */
interface Occasion {
  db: Database;
  moment: { now: number };
}

/** Refuses `who` if they have used up their attempts. */
export async function checkLimit(
  db: Reader,
  now: number,
  limit: Limit,
  who: string,
): Promise<void> {
  const [oldest] = await db.query<{ expires_at: number }>(sql`
    select expires_at from attempts where key_hash = ${digest(`${limit} ${who}`)} and expires_at > ${now}
    order by expires_at desc limit 1 offset ${limits[limit].most - 1}`);
  if (!oldest) return;
  const seconds = Math.ceil((oldest.expires_at - now) / 1000);
  const message = `Too many ${limit}. Try again in ${counted(Math.ceil(seconds / 60), 'minute')}.`;
  throw new HttpError(429, message, { headers: { 'Retry-After': String(seconds) } });
}

/**
 * Counts an attempt by `who`, or refuses it, and gives a way to take it off the count again. It is
 * counted first, in a transaction of its own, so that neither a failure nor many at once escape.
 */
export async function countAttempt(
  { db, moment: { now } }: Occasion,
  limit: Limit,
  who: string,
): Promise<() => Promise<unknown>> {
  const key = digest(`${limit} ${who}`);
  const [attempt] = await db.write({ name: key }, async (tx) => {
    await checkLimit(tx, now, limit, who);
    return tx.query<{ id: number }>(sql`
      insert into attempts (key_hash, expires_at) values (${key}, ${now + limits[limit].minutes * 60_000})
      returning id`);
  });
  return () =>
    db.write('rows', (tx) => tx.query(sql`delete from attempts where id = ${attempt?.id}`));
}

/** Runs a check that counts against the limit only when it throws. */
export async function countFailure<Result>(
  request: Occasion,
  limit: Limit,
  who: string,
  check: () => Promise<Result>,
): Promise<Result> {
  const forgive = await countAttempt(request, limit, who);
  const result = await check();
  await forgive();
  return result;
}
