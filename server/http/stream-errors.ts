import { Readable } from 'node:stream';
import type { Middleware } from 'koa';
import { loggable, type Logger } from '../runtime/log.ts';

/**
 * When a streamed answer fails, its status has long left. So the connection is cut, which no client
 * takes for the end of a file. This stands inside the compression, which would hide the failure.
 */
export function cutFailedStreams(log: Logger): Middleware {
  return async function watchStream(ctx, next) {
    await next();
    const { body, req, res, state } = ctx;
    if (!(body instanceof Readable)) return;
    res.once('close', () => body.destroy());
    body.prependOnceListener('error', (error) => {
      if (res.destroyed || res.writableEnded) return;
      const { requestId, route } = state;
      log.error({ requestId, route, error: loggable(error) }, 'an answer failed, and was cut off');
      // HTTP/1.0 has no last chunk to miss, so only a reset tells.
      if (req.httpVersion === '1.0') req.socket.resetAndDestroy();
      else res.destroy();
    });
  };
}
