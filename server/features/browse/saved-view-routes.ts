import sql from 'sql-template-tag';
import { z } from 'zod';
import type { Transaction } from '../../database/database.ts';
import { changed, show } from '../../http/answers.ts';
import { parseForm } from '../../http/body.ts';
import { submit } from '../../http/idempotency.ts';
import { idIn, line, parse } from '../../http/input.ts';
import { tabOf } from '../../http/request-headers.ts';
import type { AppRequest } from '../../http/request.ts';
import { Routes } from '../../http/routes.ts';
import { localPath, pathOf, withQuery } from '../../http/urls.ts';
import { invalid, notFound } from '../../runtime/errors.ts';
import { MyLists } from '../../store/lists.ts';
import { quoted } from '../../text/strings.ts';
import { filterInput } from './input.ts';
import { type SavedViewRow, savedViewsOf } from './saved-views.ts';

export const savedViewRoutes = new Routes();

const MOST_VIEWS = 100;
const savedViewInput = z.object({ name: line('Name', 100), url: line('url', 6000) });

function savedViewJson({ config }: AppRequest, view: SavedViewRow): object {
  return { ...view, url: config.basePath + view.url };
}

/** The address of a list of todos, with its filters and nothing else. */
async function checkedUrl(
  tx: Transaction,
  { config, user }: AppRequest,
  given: string,
): Promise<string> {
  const url = localPath(given, config) ?? '';
  const [path, listInPath] =
    /^\/(?:todos|today|upcoming|lists\/(\d{1,15}))$/.exec(pathOf(url)) ?? [];
  if (!path)
    throw invalid({ url: 'url must be that of a list of todos, such as /todos?label=home.' });
  const filter = parse(filterInput, parseForm(url.slice(path.length)));
  const listId = listInPath ? Number(listInPath) : filter.listId;
  if (listId !== undefined) (await MyLists.load(tx, user.id)).toRead(listId);
  return withQuery(path, filter);
}

savedViewRoutes.get('/views', async (request) => {
  const views = await savedViewsOf(request.db, request.user.id);
  return show({
    title: 'Saved views',
    template: 'browse/saved-views',
    payload: () => ({ views: views.map((view) => savedViewJson(request, view)) }),
    data: () => ({ views }),
  });
});

savedViewRoutes.post(
  '/views',
  { form: { id: 'save-view-form', page: '/todos', onManyPages: true } },
  async (request) => {
    const [userId, input] = [request.user.id, parse(savedViewInput, request.body)];
    const view = await submit(request, async (tx) => {
      const url = await checkedUrl(tx, request, input.url);
      if ((await savedViewsOf(tx, userId)).length >= MOST_VIEWS) {
        throw invalid({ name: `You can save at most ${MOST_VIEWS} views. Remove one first.` });
      }
      const [saved] = await tx.query<SavedViewRow>(sql`
      insert into saved_views (user_id, name, url) values (${userId}, ${input.name}, ${url})
      returning id, name, url`);
      tx.signal({ kind: 'changed', userIds: [userId], tab: tabOf(request.ctx) });
      return saved!;
    });
    return changed({
      message: `Saved ${quoted(view.name)} to the sidebar.`,
      payload: { view: savedViewJson(request, view) },
      location: view.url,
      ignoreReturnTo: true,
      created: view.url,
    });
  },
);

savedViewRoutes.delete('/views/:id', async (request) => {
  const name = await submit(request, async (tx) => {
    const [view] = await tx.query<SavedViewRow>(
      sql`delete from saved_views where id = ${idIn(request)} and user_id = ${request.user.id} returning name`,
    );
    if (!view) throw notFound('view');
    tx.signal({ kind: 'changed', userIds: [request.user.id], tab: tabOf(request.ctx) });
    return view.name;
  });
  return changed({ message: `Removed ${quoted(name)} from the sidebar.`, location: '/views' });
});
