import { z } from 'zod';
import { SavedView } from '../../../entities/saved-view.ts';
import { changed, show } from '../../http/answers.ts';
import { parseForm } from '../../http/body.ts';
import { submit } from '../../http/idempotency.ts';
import { line, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { localPath, pathOf, withQuery } from '../../http/urls.ts';
import type { Config } from '../../runtime/config.ts';
import { invalid } from '../../runtime/errors.ts';
import { quoted } from '../../text/strings.ts';
import { filterInput } from '../browse/input.ts';
import { removeView, saveView, type ViewRow } from './actions.ts';

export const savedViewRoutes = new Routes();

const viewSchema = z
  .object({ id: z.int(), name: z.string(), url: z.string() })
  .meta({ id: 'View' });

const viewJson = ({ id, name, url }: ViewRow, { basePath }: Config): ViewRow => ({
  id,
  name,
  url: basePath + url,
});

/** The address of a page of todos, with its filters and nothing else. */
function addressIn(given: string, config: Config): { url: string; listId?: number } {
  const url = localPath(given, config) ?? '';
  const [path, listInPath] =
    /^\/(?:todos|today|upcoming|assigned|lists\/(\d{1,15}))$/.exec(pathOf(url)) ?? [];
  if (!path)
    throw invalid({ url: 'url must be that of a list of todos, such as /todos?label=home.' });
  const filter = parse(filterInput, parseForm(url.slice(path.length)));
  return { url: withQuery(path, filter), listId: listInPath ? Number(listInPath) : filter.listId };
}

savedViewRoutes.get(
  '/views',
  { summary: 'List your saved views', payload: { views: z.array(viewSchema) } },
  async ({ db, user, config }) => {
    const views = await db.em.find(SavedView, { user: user.id }, { orderBy: { id: 'asc' } });
    return show({
      title: 'Saved views',
      template: 'browse/saved-views',
      payload: () => ({ views: views.map((view) => viewJson(view, config)) }),
      data: () => ({ views }),
    });
  },
);

savedViewRoutes.post(
  '/views',
  {
    summary: 'Save a search or a filter to your sidebar',
    body: { name: line('Name', 100), url: line('url', 6000) },
    payload: { view: viewSchema },
    form: { id: 'save-view-form', page: '/todos', onManyPages: true },
  },
  async ({ body, ...request }) => {
    const input = { name: body.name, ...addressIn(body.url, request.config) };
    const view = await submit(request, (tx, author) => saveView(tx, author, input));
    return changed({
      message: `Saved ${quoted(view.name)} to the sidebar.`,
      payload: { view: viewJson(view, request.config) },
      location: view.url,
      ignoreReturnTo: true,
      created: view.url,
    });
  },
);

savedViewRoutes.delete('/views/:id', { summary: 'Remove a saved view' }, async (request) => {
  const name = await submit(request, (tx, author) => removeView(tx, author, request.params.id));
  return changed({ message: `Removed ${quoted(name)} from the sidebar.`, location: '/views' });
});
