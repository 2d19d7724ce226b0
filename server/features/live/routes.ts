import { z } from 'zod';
import { sent } from '../../http/answers.ts';
import { flag, id, optional } from '../../http/input.ts';
import { tabOf } from '../../http/request-headers.ts';
import { Routes } from '../../http/routes.ts';
import type { Services } from '../../http/services.ts';
import { unseenNotifications } from '../../store/notifications.ts';
import { loginCheck } from '../accounts/identify.ts';
import { EventStream } from './event-stream.ts';
import type { Subscribers } from './subscribers.ts';

const eventsInput = z.object({ since: optional(id('since')), tabs: optional(flag('tabs')) });

export function liveRoutes(services: Services, subscribers: Subscribers): Routes {
  const routes = new Routes();
  routes.get(
    '/events',
    {
      summary: 'Follow changes as server-sent events',
      query: eventsInput,
      sends: ['text/event-stream'],
    },
    async ({ ctx, db, user, query, moment }) => {
      const { since, tabs } = query;
      const unseen = await unseenNotifications(db, user.id, moment.now);
      const stream = new EventStream(tabOf(ctx), loginCheck(ctx, services), tabs);
      if (ctx.method === 'GET') subscribers.add(user.id, stream, since);
      if (unseen.length > 0) stream.sendNotified();
      // nginx holds an answer back until its buffer is full, unless it is told not to.
      ctx.set({
        'Content-Type': 'text/event-stream',
        'Cache-Control': 'private, no-store',
        'X-Accel-Buffering': 'no',
      });
      ctx.compress = false;
      ctx.body = stream.body;
      return sent;
    },
  );
  return routes;
}
