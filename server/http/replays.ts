// A change that was sent in a batch is sent again alone, after the later ones have acted. It must then
// do nothing, and get the answer that it had. `submit` sees to that only for work that it committed.
import { Refusal } from '../runtime/errors.ts';
import { type Answer, changed } from './answers.ts';
import { isBatched, mayPassLater, outboxKeyOf } from './outbox.ts';
import type { Route } from './routes.ts';
import {
  earlierSubmission,
  storedOutcome,
  type StoredRefusal,
  storeSubmission,
  type Submission,
  submissionOf,
} from './submissions.ts';
import { addressBar } from './urls.ts';
import type { PublicVisit, Visit } from './visit.ts';

/** What is stored for a route that does not use `submit`. Its payload may hold a secret, so is not. */
interface StoredAnswer {
  answeredWith: { message: string; location: string };
}

/** The last sending of each change that this process is working on. */
const running = new Map<string, Promise<unknown>>();

/** A batch often arrives while its first change, sent alone, is still being made. */
async function inTurn(name: string, work: () => Promise<Answer>): Promise<Answer> {
  const turn = running.get(name)?.then(work, work) ?? work();
  running.set(name, turn);
  try {
    return await turn;
  } finally {
    if (running.get(name) === turn) running.delete(name);
  }
}

function store(
  visit: Visit,
  submission: Submission,
  outcome: StoredAnswer | StoredRefusal,
): Promise<void> {
  return visit.db.write({ userId: visit.user.id }, async (tx) => {
    if (!(await earlierSubmission(tx, visit, submission.key)))
      await storeSubmission(tx, visit, submission, outcome);
  });
}

async function answerOnce(visit: Visit, route: Route, submission: Submission): Promise<Answer> {
  const { ctx, config, db } = visit;
  const earlier = await earlierSubmission(db, visit, submission.key);
  const isRepeat = earlier?.request === submission.request;
  const outcome = isRepeat
    ? (storedOutcome(earlier.outcome) as Partial<StoredAnswer> | null)
    : null;
  if (outcome?.answeredWith) return changed(outcome.answeredWith);
  let answer: Answer;
  try {
    answer = await route.handler(visit);
  } catch (error) {
    if (!(error instanceof Refusal) || mayPassLater(error.status)) throw error;
    // A handler may look for its record before it calls `submit`, and a later change may have deleted that.
    if (isRepeat) {
      const location = addressBar(ctx, config) ?? '/todos';
      return changed({ message: 'That change was made earlier.', isQuiet: true, location });
    }
    const { status, message } = error;
    if (isBatched(ctx)) await store(visit, submission, { refusedWith: { status, message } });
    throw error;
  }
  if (answer.kind === 'changed' && !earlier && !ctx.state.isSubmitted) {
    const { message, location } = answer;
    await store(visit, submission, { answeredWith: { message, location } });
  }
  return answer;
}

/** Calls a route's handler. A change from the outbox acts once, whatever its route. */
export async function callHandler(visit: PublicVisit, route: Route): Promise<Answer> {
  const { ctx, user } = visit;
  if (isBatched(ctx) && (route.method === 'GET' || route.upload || route.path === '/outbox'))
    throw new Refusal(400, 'That cannot be sent together with other changes.');
  // An upload's content is not in `body`, so one upload cannot be told from another.
  const isKeyed = user && outboxKeyOf(ctx) && !route.upload && route.path !== '/outbox';
  const submission = isKeyed && submissionOf(visit as Visit);
  if (!submission) return route.handler(visit);
  return inTurn(`${user.id} ${submission.key}`, () =>
    answerOnce(visit as Visit, route, submission),
  );
}
