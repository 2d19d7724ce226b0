// A change that was sent in a batch is sent again alone, after the later ones have acted. It must then
// do nothing, and get the answer that it had. `submit` sees to that only for work that it committed.
import { HttpError } from '../runtime/errors.ts';
import { earlierSubmission, storeSubmission, type Submission } from '../store/submissions.ts';
import { type Answer, changed } from './answers.ts';
import { storedOutcome, type StoredRefusal, submissionOf } from './idempotency.ts';
import { isBatched, mayPassLater, outboxKeyOf } from './outbox.ts';
import type { AppRequest, PublicRequest } from './request.ts';
import type { Route } from './routes.ts';
import { addressBar } from './urls.ts';

/** What is stored for a route that does not use `submit`. Its payload may hold a secret, so is not. */
interface StoredAnswer {
  answeredWith: { message: string; location: string };
}

type Handle = () => Promise<Answer<unknown>>;

/** The last sending of each change that this process is working on. */
const running = new Map<string, Promise<unknown>>();

/** A batch often arrives while its first change, sent alone, is still being made. */
async function inTurn(name: string, work: Handle): Promise<Answer<unknown>> {
  const turn = running.get(name)?.then(work, work) ?? work();
  running.set(name, turn);
  try {
    return await turn;
  } finally {
    if (running.get(name) === turn) running.delete(name);
  }
}

function store(
  request: AppRequest,
  submission: Submission,
  outcome: StoredAnswer | StoredRefusal,
): Promise<void> {
  return request.db.write({ userId: request.user.id }, async (tx) => {
    if (!(await earlierSubmission(tx, request, submission.key)))
      await storeSubmission(tx, request, submission, outcome);
  });
}

async function answerUnlessRepeated(
  request: AppRequest,
  handle: Handle,
  submission: Submission,
): Promise<Answer<unknown>> {
  const { ctx, config, db } = request;
  const earlier = await earlierSubmission(db, request, submission.key);
  const isRepeat = earlier?.requestHash === submission.requestHash;
  const outcome = isRepeat
    ? (storedOutcome(earlier.outcome) as Partial<StoredAnswer> | null)
    : null;
  if (outcome?.answeredWith) return changed(outcome.answeredWith);
  let answer: Answer<unknown>;
  try {
    answer = await handle();
  } catch (error) {
    if (!(error instanceof HttpError) || mayPassLater(error.status)) throw error;
    // A handler may look for its record before it calls `submit`, and a later change may have deleted that.
    if (isRepeat) {
      const location = addressBar(ctx, config) ?? '/todos';
      return changed({ message: 'That change was made earlier.', isQuiet: true, location });
    }
    const { status, message } = error;
    if (isBatched(ctx)) await store(request, submission, { refusedWith: { status, message } });
    throw error;
  }
  if (answer.kind === 'changed' && !earlier && !ctx.state.isSubmitted) {
    const { message, location } = answer;
    await store(request, submission, { answeredWith: { message, location } });
  }
  return answer;
}

/** Calls a route's handler. A change from the outbox acts once, whatever its route. */
export async function answerOnce(
  request: PublicRequest,
  route: Route,
  handle: Handle,
): Promise<Answer<unknown>> {
  const { ctx, user } = request;
  if (isBatched(ctx) && (route.method === 'GET' || route.upload || route.path === '/outbox'))
    throw new HttpError(400, 'That cannot be sent together with other changes.');
  // An upload's content is not in `body`, so one upload cannot be told from another.
  const isKeyed = user && outboxKeyOf(ctx) && !route.upload && route.path !== '/outbox';
  const submission = isKeyed && submissionOf(request as AppRequest);
  if (!submission) return handle();
  return inTurn(`${user.id} ${submission.key}`, () =>
    answerUnlessRepeated(request as AppRequest, handle, submission),
  );
}
