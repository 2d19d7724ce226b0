import type { Middleware } from 'koa';
import { invalid } from '../runtime/errors.ts';

/**
 * One form stands round all the rows of a list, and the pressed button says which request it means:
 * `press=PUT /todos/7/complete`. `formaction` would do that too, but text browsers do not know it.
 */
export function followPress(): Middleware {
  return function takeAsPressed(ctx, next) {
    if (ctx.method !== 'POST' || ctx.path !== '/press') return next();
    const { press } = ctx.state.body ?? {};
    const [, method, path] =
      /^(PUT|DELETE) ((?:\/\w+)+)$/.exec(typeof press === 'string' ? press : '') ?? [];
    if (!method || !path) throw invalid({ press: 'press must be such as PUT /todos/7/complete.' });
    Object.assign(ctx.state, { sentAs: 'POST', isPressed: true });
    ctx.method = method;
    ctx.path = path;
    return next();
  };
}
