import { tabOf } from '../../http/client.ts';
import { momentMade } from '../../http/outbox.ts';
import { submit } from '../../http/submissions.ts';
import type { Visit } from '../../http/visit.ts';
import { Change } from '../../store/change.ts';

/** Runs an action for a request, once, as a change that the notice can offer to undo. */
export function undoable<Outcome>(
  visit: Visit,
  action: (change: Change) => Promise<Outcome>,
  { isLong = false } = {},
): ReturnType<typeof Change.run<Outcome>> {
  const { ctx, user, moment } = visit;
  const author = { userId: user.id, moment, made: momentMade(visit), tab: tabOf(ctx) };
  return submit(visit, (tx) => Change.run(tx, author, action), { userId: author.userId, isLong });
}
