import sql from 'sql-template-tag';
import type { PublicVisit } from '../../http/visit.ts';
import { Refusal } from '../../runtime/errors.ts';
import { counted } from '../../text/phrases.ts';
import { digest } from '../../text/secrets.ts';

const limits = {
  'failed logins': { most: 10, minutes: 5 },
  'failed logins from this address': { most: 100, minutes: 5 },
  'wrong passwords': { most: 10, minutes: 5 },
  'wrong invite codes': { most: 10, minutes: 5 },
  'sign-ups': { most: 30, minutes: 10 },
  invites: { most: 30, minutes: 10 },
};

type Limit = keyof typeof limits;

/**
 * Counts an attempt by `who`, or refuses it, and gives a way to take it off the count again. It is
 * counted first, in a transaction of its own, so that neither a failure nor many at once escape.
 */
export async function countAttempt(
  { db, moment: { now } }: PublicVisit,
  limit: Limit,
  who: string,
): Promise<() => Promise<unknown>> {
  const { most, minutes } = limits[limit];
  const key = digest(`${limit} ${who}`);
  const [attempt] = await db.write({ name: key }, async (tx) => {
    const [oldest] = await tx.query<{ expires_at: number }>(sql`
      select expires_at from attempts where key_hash = ${key} and expires_at > ${now}
      order by expires_at desc limit 1 offset ${most - 1}`);
    if (oldest) {
      const seconds = Math.ceil((oldest.expires_at - now) / 1000);
      const message = `Too many ${limit}. Try again in ${counted(Math.ceil(seconds / 60), 'minute')}.`;
      throw new Refusal(429, message, { headers: { 'Retry-After': String(seconds) } });
    }
    return tx.query<{ id: number }>(sql`
      insert into attempts (key_hash, expires_at) values (${key}, ${now + minutes * 60_000})
      returning id`);
  });
  return () =>
    db.write('rows', (tx) => tx.query(sql`delete from attempts where id = ${attempt?.id}`));
}

/** Runs a check that counts against the limit only when it throws. */
export async function countFailure<Result>(
  visit: PublicVisit,
  limit: Limit,
  who: string,
  check: () => Promise<Result>,
): Promise<Result> {
  const forgive = await countAttempt(visit, limit, who);
  const result = await check();
  await forgive();
  return result;
}
