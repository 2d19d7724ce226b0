import type { Middleware } from 'koa';
import { User } from '../../../entities/user.ts';
import { sendJson } from '../../http/send.ts';
import type { Services } from '../../http/services.ts';
import { HttpError } from '../../runtime/errors.ts';

/** Stands before the session, so that a monitor needs no login and gets no cookie. */
export function healthCheck({ db }: Services): Middleware {
  return async function answerHealthCheck(ctx, next) {
    if (ctx.path !== '/healthz') return next();
    ctx.state.route = ctx.path;
    if (ctx.method !== 'GET' && ctx.method !== 'HEAD') {
      throw new HttpError(405, 'This address takes GET.', { headers: { Allow: 'HEAD, GET' } });
    }
    const answers = await db.em.count(User, { id: 1 }).then(
      () => true,
      () => false,
    );
    ctx.status = answers ? 200 : 503;
    const message = answers ? 'The database answers.' : 'The database does not answer.';
    sendJson(ctx, { message, payload: { healthy: answers } });
  };
}
