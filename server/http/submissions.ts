import sql from 'sql-template-tag';
import { DAY_MS } from '../calendar/days.ts';
import type { Scope, Transaction } from '../database/database.ts';
import { invalid, Refusal } from '../runtime/errors.ts';
import { digest } from '../text/secrets.ts';
import type { Visit } from './visit.ts';

export const SUBMISSION_LIFE_MS = DAY_MS;

function keyOf({ ctx, path, body }: Visit): { key: string; request: string } | undefined {
  const header = ctx.get('Idempotency-Key');
  const { submissionKey, returnTo: _returnTo, ...content } = body;
  if (!header && !submissionKey) return undefined;
  if (!header && typeof submissionKey !== 'string') {
    throw invalid({ submissionKey: 'submissionKey must be text.' });
  }
  const request = digest(JSON.stringify([ctx.method, path, contentOf(content)]));
  // A form's key with other content is a new submission; a script's is a mistake.
  const key = header ? `header ${header}` : `form ${submissionKey as string} ${request}`;
  return { key: digest(key), request };
}

// No field that a route reads is deeper than a list of values, and JSON.stringify is recursive.
function contentOf(fields: object): unknown[] {
  const flat = (value: unknown): unknown => (typeof value === 'object' && value ? '{}' : value);
  return Object.entries(fields)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => [name, Array.isArray(value) ? value.map(flat) : flat(value)]);
}

/**
 * Runs a change in one transaction, once. The outcome, which must be plain data, commits with the
 * change; a repeat of the submission gets it back without the work being done again.
 */
export function submit<Outcome>(
  visit: Visit,
  work: (tx: Transaction) => Promise<Outcome>,
  scope: Scope = { userId: visit.user.id },
): Promise<Outcome> {
  const { db, user, moment } = visit;
  const submission = keyOf(visit);
  if (!submission) return db.write(scope, work);
  const { key, request } = submission;
  return db.write(scope, async (tx) => {
    const [earlier] = await tx.query<{ request_hash: string; outcome: string }>(sql`
      select request_hash, outcome from submissions
      where user_id = ${user.id} and key_hash = ${key}
        and created_at > ${moment.now - SUBMISSION_LIFE_MS}`);
    if (earlier?.request_hash === request) return JSON.parse(earlier.outcome) as Outcome;
    if (earlier) throw new Refusal(422, 'This Idempotency-Key was used for a different request.');
    const outcome = await work(tx);
    await tx.query(sql`
      insert into submissions (user_id, key_hash, request_hash, outcome, created_at)
      select id, ${key}, ${request}, ${JSON.stringify(outcome ?? null)}, ${moment.now}
      from users where id = ${user.id}
      on conflict (user_id, key_hash) do update set request_hash = excluded.request_hash,
        outcome = excluded.outcome, created_at = excluded.created_at`);
    return outcome;
  });
}
