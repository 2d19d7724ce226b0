import type { Middleware } from 'koa';
import serve from 'koa-static';
import { assets } from '../pages/assets.ts';

export function staticFiles(): Middleware {
  return async function sendStaticFile(ctx, next) {
    const asset = assets.get(ctx.path);
    if (!asset || (ctx.method !== 'GET' && ctx.method !== 'HEAD')) return next();
    const isCurrent = ctx.query.v === asset.version;
    ctx.set('Cache-Control', isCurrent ? 'public, max-age=31536000, immutable' : 'no-cache');
    ctx.etag = `W/"${asset.version}"`;
    await serve(asset.folder)(ctx, next);
    if (ctx.fresh) ctx.status = 304;
  };
}
