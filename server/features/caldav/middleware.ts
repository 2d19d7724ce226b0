import type { Context, Middleware } from 'koa';
import type { Services } from '../../http/services.ts';

const WELL_KNOWN = /^\/\.well-known\/caldav\/?$/;

/** Where Apple and Thunderbird also look. For any other method these are the site's own. */
const isSearching = ({ method }: Context, path: string): boolean =>
  method === 'PROPFIND' && /^\/?$|^\/principals\/?$/.test(path);

/** CalDAV has its own login, bodies and errors, so it leaves the others' way here. */
export function calDav(services: Services): Middleware {
  const { basePath } = services.config;
  return async function answerCalDav(ctx, next) {
    const isInside = `${ctx.path}/`.startsWith(`${basePath}/`);
    const path = isInside ? ctx.path.slice(basePath.length) : ctx.path;
    if (isInside && (/^\/dav(\/|$)/.test(path) || isSearching(ctx, path))) {
      const { answerDav } = await import('./methods.ts');
      return answerDav(ctx, services);
    }
    if (!WELL_KNOWN.test(path) && !isSearching(ctx, path)) return next();
    ctx.state.route = '/.well-known/caldav';
    ctx.status = 301;
    ctx.redirect(`${basePath}/dav/`);
  };
}
