import type { Middleware } from 'koa';
import { invalid } from '../runtime/errors.ts';

/** Several times the keys of the largest page that the limits allow. */
const LONGEST = 200_000;

/**
 * Proxies take 8 kB of headers, so a large page sends `Ticklist-Has` as a field of the body. A GET can
 * have no body, so it comes as a POST with the field `Ticklist-Method=GET`.
 */
export function keysFromBody(): Middleware {
  return function takeKeys(ctx, next) {
    if (ctx.state.body?.['Ticklist-Has'] === undefined) return next();
    const { 'Ticklist-Has': keys, 'Ticklist-Method': method, ...fields } = ctx.state.body;
    if (typeof keys !== 'string' || keys.length > LONGEST)
      throw invalid({ 'Ticklist-Has': 'Ticklist-Has must be up to 200,000 characters of text.' });
    ctx.state.heldKeys = keys;
    ctx.state.body = method === 'GET' ? undefined : fields;
    if (method === 'GET') ctx.method = 'GET';
    return next();
  };
}
