import type { Middleware } from 'koa';
import { HttpError } from '../runtime/errors.ts';
import { parseForm } from './body.ts';

const BUTTON = /^(POST|PUT|DELETE) ((?:\/\w+)+)(\?\w+=.*)?$/;

/**
 * One form stands round all the rows of a list, and the pressed button's name is the request it means:
 * `PUT /todos/7/complete`, or with fields `PUT /todos/7/position?move=up`. `formaction` would do
 * that too, but text browsers do not know it.
 */
export function followPress(): Middleware {
  return function takeAsPressed(ctx, next) {
    if (ctx.method !== 'POST' || ctx.path !== '/press') return next();
    const pressed = Object.keys(ctx.state.body ?? {}).find((name) => BUTTON.test(name));
    const [, method, path, fields = ''] = BUTTON.exec(pressed ?? '') ?? [];
    if (!method || !path)
      throw new HttpError(400, 'Send a field with a name such as “PUT /todos/7/complete”.');
    Object.assign(ctx.state, { sentAs: 'POST', isPressed: true });
    ctx.state.body = { ...ctx.state.body, ...parseForm(fields) };
    ctx.method = method;
    ctx.path = path;
    return next();
  };
}
