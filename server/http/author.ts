import type { Author } from '../store/change.ts';
import { momentMade } from './outbox.ts';
import { tabOf } from './request-headers.ts';
import type { AppRequest } from './request.ts';

/** All that an action gets to know of a request. */
export function authorOf(request: AppRequest): Author {
  const { ctx, user, moment } = request;
  return { userId: user.id, moment, made: momentMade(request), tab: tabOf(ctx) };
}
