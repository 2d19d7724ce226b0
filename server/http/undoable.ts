import { Change, type Done } from '../store/change.ts';
import { submit } from './idempotency.ts';
import type { AppRequest } from './request.ts';

/** Runs an action for a request, once, as a change that the notice can offer to undo. */
export function undoable<Outcome>(
  request: AppRequest,
  action: (change: Change) => Promise<Outcome>,
  { isLong = false } = {},
): Promise<Done<Outcome>> {
  const scope = { userId: request.user.id, isLong };
  return submit(request, (tx, author) => Change.run(tx, author, action), scope);
}
