// The outcomes of changes that came with a key, so that one which is sent again acts only once.
import sql, { type Sql } from 'sql-template-tag';
import { DAY_MS } from '../calendar/days.ts';
import type { Reader, Transaction } from '../database/database.ts';

const SUBMISSION_LIFE_MS = DAY_MS;

/** How long a change that waits on a device keeps its meaning, and is known for a repeat. */
export const OUTBOX_LIFE_MS = 90 * DAY_MS;
export const FROM_OUTBOX = 'outbox ';

/** The hashes of a submission's key, and of what it asks for. */
export interface Submission {
  key: string;
  requestHash: string;
}

interface Submitter {
  user: { id: number };
  moment: { now: number };
}

/** The submissions that are no longer known for repeats. */
export function expiredSubmissions(now: number): Sql {
  return sql`(created_at <= ${now - OUTBOX_LIFE_MS}
    or (created_at <= ${now - SUBMISSION_LIFE_MS} and key_hash not like ${`${FROM_OUTBOX}%`}))`;
}

export async function earlierSubmission(
  db: Reader,
  { user, moment }: Submitter,
  key: string,
): Promise<{ requestHash: string; outcome: string } | undefined> {
  const [earlier] = await db.query<{ requestHash: string; outcome: string }>(sql`
    select request_hash as "requestHash", outcome from submissions
    where user_id = ${user.id} and key_hash = ${key} and not ${expiredSubmissions(moment.now)}`);
  return earlier;
}

/** Stores an outcome, in the place of any expired one with the same key. */
export async function storeSubmission(
  tx: Transaction,
  { user, moment }: Submitter,
  { key, requestHash }: Submission,
  outcome: unknown,
): Promise<void> {
  await tx.query(sql`
    insert into submissions (user_id, key_hash, request_hash, outcome, created_at)
    select id, ${key}, ${requestHash}, ${JSON.stringify(outcome ?? null)}, ${moment.now}
    from users where id = ${user.id}
    on conflict (user_id, key_hash) do update set request_hash = excluded.request_hash,
      outcome = excluded.outcome, created_at = excluded.created_at`);
}

/** An outcome may be up to 90 days old, from a release in which two fields had other names and a
 * list had no colour. */
export function parseOutcome(stored: string): unknown {
  return JSON.parse(stored, (_name, value: unknown) => {
    if (typeof value !== 'object' || value === null) return value;
    if ('entryId' in value) return { ...value, subTodoId: value.entryId };
    return 'memberCount' in value && 'name' in value
      ? { storedName: value.name, color: 'grey', ...value }
      : value;
  });
}
