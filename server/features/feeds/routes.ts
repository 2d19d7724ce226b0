import { Readable } from 'node:stream';
import sql from 'sql-template-tag';
import { z } from 'zod';
import { isoInstant } from '../../calendar/days.ts';
import { instantInFull } from '../../calendar/format.ts';
import { changed, sent, show } from '../../http/answers.ts';
import { submit } from '../../http/idempotency.ts';
import { id, idIn, optional, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { absoluteUrl } from '../../http/urls.ts';
import { notFound } from '../../runtime/errors.ts';
import { MyLists } from '../../store/lists.ts';
import { currentUserOf, momentFor, userColumns, type UserRow } from '../../store/users.ts';
import { digest, newSecret } from '../../text/secrets.ts';
import { addFeed, type FeedRow, feedsOf, revokeFeed } from './actions.ts';

export const feedRoutes = new Routes();

const feedInput = z.object({ listId: optional(id('listId')) });
const feedJson = (feed: FeedRow): object => ({ ...feed, createdAt: isoInstant(feed.createdAt) });

feedRoutes.get('/feeds', async (request) => {
  const { db, user, moment } = request;
  const [lists, feeds] = [await request.lists(), await feedsOf(db, user.id)];
  return show({
    title: 'Calendar feeds',
    template: 'feeds/index',
    payload: () => ({ feeds: feeds.map(feedJson) }),
    data: () => ({
      choices: [['', 'All lists'], ...lists.live.map((list) => [list.id, list.name])],
      feeds: feeds.map((feed) => ({
        id: feed.id,
        name: lists.find(feed.listId ?? 0)?.name ?? 'All lists',
        made: instantInFull(feed.createdAt, moment),
      })),
    }),
  });
});

feedRoutes.post('/feeds', { form: { id: 'new-feed-form', page: '/feeds' } }, async (request) => {
  const { ctx, config, db, user, moment } = request;
  const [{ listId = null }, secret] = [parse(feedInput, request.body), newSecret()];
  const feed = await db.write({ userId: user.id }, (tx) =>
    addFeed(tx, user.id, { listId, createdAt: moment.now, secret }),
  );
  const url = absoluteUrl(ctx, config, `/feed/${secret}.ics`);
  return changed({
    message: 'Made a feed. Anyone who has its address can read it.',
    payload: { feed: { ...feedJson(feed), url } },
    secret: url,
    location: '/feeds',
    ignoreReturnTo: true,
    created: `/feeds/${feed.id}`,
  });
});

feedRoutes.delete('/feeds/:id', async (request) => {
  await submit(request, (tx) => revokeFeed(tx, request.user.id, idIn(request)));
  return changed({ message: 'The feed is revoked.', location: '/feeds' });
});

feedRoutes.get('/feed/:secret', { access: 'public', acts: true }, async (request) => {
  const { ctx, config, db, params } = request;
  const [row] = await db.query<UserRow & { listId: number | null; epoch: unknown }>(sql`
    select ${userColumns}, f.list_id as "listId", (${db.dialect.epoch}) as epoch
    from feeds f join users u on u.id = f.user_id
    where f.secret_hash = ${digest(params.secret?.replace(/\.ics$/, '') ?? '')}`);
  if (!row) throw notFound('feed');
  const [mine, moment] = [
    await MyLists.load(db, row.id),
    momentFor(currentUserOf(row), request.moment.now),
  ];
  const lists = row.listId === null ? mine.live : [mine.toRead(row.listId)];
  ctx.status = 200;
  // Coming dates pass with the day.
  ctx.etag = `W/"${digest(JSON.stringify([row.epoch, moment.today, moment.zone, lists.map((list) => [list.id, list.counter])]))}"`;
  ctx.set({ 'Content-Type': 'text/calendar; charset=utf-8', 'Cache-Control': 'private, no-cache' });
  if (ctx.get('If-None-Match').includes(ctx.etag.slice(2))) {
    ctx.status = 304;
    return sent;
  }
  const { feedText } = await import('./events.ts');
  const name = row.listId === null ? 'Ticklist' : lists[0]!.name;
  const urlOf = (todo: { id: number }): string => absoluteUrl(ctx, config, `/todos/${todo.id}`);
  ctx.body = Readable.from(feedText(db, { name, userId: row.id, lists, urlOf }, moment), {
    objectMode: false,
  });
  return sent;
});
