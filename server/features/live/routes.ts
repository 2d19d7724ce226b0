import { z } from 'zod';
import { sent } from '../../http/answers.ts';
import { tabOf } from '../../http/client.ts';
import { flag, id, optional, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import type { Services } from '../../http/visit.ts';
import { loginCheck } from '../accounts/identify.ts';
import { unseenBy } from '../reminders/notifications.ts';
import type { Audience } from './audience.ts';
import { EventStream } from './stream.ts';

const eventsInput = z.object({ since: optional(id('since')), tabs: optional(flag('tabs')) });

export function liveRoutes(services: Services, audience: Audience): Routes {
  const routes = new Routes();
  routes.get('/events', { acts: true }, async ({ ctx, db, user, query, moment }) => {
    const { since, tabs } = parse(eventsInput, query);
    const unseen = await unseenBy(db, user.id, moment.now);
    const stream = new EventStream(tabOf(ctx), loginCheck(ctx, services), tabs);
    if (ctx.method === 'GET') audience.add(user.id, stream, since);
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
