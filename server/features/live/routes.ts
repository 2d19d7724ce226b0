import { z } from 'zod';
import { sent } from '../../http/answers.ts';
import { flag, id, optional, parse } from '../../http/input.ts';
import { tabOf } from '../../http/request-headers.ts';
import { Routes } from '../../http/routes.ts';
import type { Services } from '../../http/services.ts';
import { loginCheck } from '../accounts/identify.ts';
import { unseenBy } from '../reminders/notifications.ts';
import { EventStream } from './event-stream.ts';
import type { Subscribers } from './subscribers.ts';

const eventsInput = z.object({ since: optional(id('since')), tabs: optional(flag('tabs')) });

export function liveRoutes(services: Services, subscribers: Subscribers): Routes {
  const routes = new Routes();
  routes.get('/events', { acts: true }, async ({ ctx, db, user, query, moment }) => {
    const { since, tabs } = parse(eventsInput, query);
    const unseen = await unseenBy(db, user.id, moment.now);
    const stream = new EventStream(tabOf(ctx), loginCheck(ctx, services), tabs);
    if (ctx.method === 'GET') subscribers.add(user.id, stream, since);
    if (unseen.length > 0) stream.tellOfNotification();
    // nginx holds an answer back until its buffer is full, unless it is told not to.
    ctx.set({
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'private, no-store',
      'X-Accel-Buffering': 'no',
    });
    ctx.compress = false;
    ctx.body = stream.body;
    return sent;
  });
  return routes;
}
