import sql from 'sql-template-tag';
import { z } from 'zod';
import type { Transaction } from '../../database/database.ts';
import { changed, show } from '../../http/answers.ts';
import { parseForm } from '../../http/body.ts';
import { tabOf } from '../../http/client.ts';
import { idIn, line, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { submit } from '../../http/submissions.ts';
import { localPath, pathOf, withQuery } from '../../http/urls.ts';
import type { Visit } from '../../http/visit.ts';
import { invalid, notFound } from '../../runtime/errors.ts';
import { MyLists } from '../../store/lists.ts';
import { quoted } from '../../text/phrases.ts';
import { filterInput } from './input.ts';
import { type SavedViewRow, savedViewsOf } from './saved-views.ts';

export const savedViewRoutes = new Routes();

const MOST_VIEWS = 100;
const savedViewInput = z.object({ name: line('Name', 100), url: line('url', 6000) });

function savedViewJson({ config }: Visit, view: SavedViewRow): object {
  return { ...view, url: config.basePath + view.url };
}

/** The address of a list of todos, with its filters and nothing else. */
async function checkedUrl(
  tx: Transaction,
  { config, user }: Visit,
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

savedViewRoutes.get('/views', async (visit) => {
  const views = await savedViewsOf(visit.db, visit.user.id);
  return show({
    title: 'Saved views',
    template: 'browse/saved-views',
    payload: () => ({ views: views.map((view) => savedViewJson(visit, view)) }),
    data: () => ({ views }),
  });
});

savedViewRoutes.post(
  '/views',
  { form: { id: 'save-view-form', page: '/todos', roams: true } },
  async (visit) => {
    const [userId, input] = [visit.user.id, parse(savedViewInput, visit.body)];
    const view = await submit(visit, async (tx) => {
      const url = await checkedUrl(tx, visit, input.url);
      if ((await savedViewsOf(tx, userId)).length >= MOST_VIEWS) {
        throw invalid({ name: `You can save at most ${MOST_VIEWS} views. Remove one first.` });
      }
      const [saved] = await tx.query<SavedViewRow>(sql`
      insert into saved_views (user_id, name, url) values (${userId}, ${input.name}, ${url})
      returning id, name, url`);
      tx.signal({ kind: 'changed', userIds: [userId], tab: tabOf(visit.ctx) });
      return saved!;
    });
    return changed({
      message: `Saved ${quoted(view.name)} to the sidebar.`,
      payload: { view: savedViewJson(visit, view) },
      location: view.url,
      ignoreReturnTo: true,
      created: view.url,
    });
  },
);

savedViewRoutes.delete('/views/:id', async (visit) => {
  const name = await submit(visit, async (tx) => {
    const [view] = await tx.query<SavedViewRow>(
      sql`delete from saved_views where id = ${idIn(visit)} and user_id = ${visit.user.id} returning name`,
    );
    if (!view) throw notFound('view');
    tx.signal({ kind: 'changed', userIds: [visit.user.id], tab: tabOf(visit.ctx) });
    return view.name;
  });
  return changed({ message: `Removed ${quoted(name)} from the sidebar.`, location: '/views' });
});
