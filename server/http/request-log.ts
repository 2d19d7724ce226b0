import { randomUUID } from 'node:crypto';
import type { Middleware } from 'koa';
import type { Logger } from '../runtime/log.ts';

/** One line a request. It names the route, never the address, which may hold a search or a code. */
export function requestLog(log: Logger): Middleware {
  return async function logRequest(ctx, next) {
    const started = performance.now();
    ctx.state.receivedAt = Date.now();
    const requestId = (ctx.state.requestId = randomUUID().slice(-12));
    ctx.set('X-Request-Id', requestId);
    await next();
    const { route, identity } = ctx.state;
    const ms = Math.round((performance.now() - started) * 10) / 10;
    const { method, status } = ctx;
    log.info({ requestId, method, route, status, ms, userId: identity?.user.id }, 'request');
  };
}
