import type { Context, Middleware } from 'koa';
import type { Services } from '../../http/services.ts';

const WELL_KNOWN = /^\/\.well-known\/caldav\/?$/;

/** Apple and Thunderbird look for CalDAV at these paths. For other methods they are ordinary paths. */
const isDiscovery = ({ method }: Context, path: string): boolean =>
  method === 'PROPFIND' && /^\/?$|^\/principals\/?$/.test(path);

/** CalDAV has its own login, bodies and errors, so its requests skip the rest of the middleware. */
export function calDav(services: Services): Middleware {
  const { basePath } = services.config;
  return async function answerCalDav(ctx, next) {
    const isInside = `${ctx.path}/`.startsWith(`${basePath}/`);
    const path = isInside ? ctx.path.slice(basePath.length) : ctx.path;
    if (isInside && (/^\/dav(\/|$)/.test(path) || isDiscovery(ctx, path))) {
      const { answerDav } = await import('./dispatch.ts');
      return answerDav(ctx, services);
    }
    if (!WELL_KNOWN.test(path) && !isDiscovery(ctx, path)) return next();
    ctx.state.route = '/.well-known/caldav';
    ctx.status = 301;
    ctx.redirect(`${basePath}/dav/`);
  };
}
