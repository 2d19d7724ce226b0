import { show } from '../../http/answers.ts';
import { pageAssets, version } from '../../http/assets.ts';
import { Routes } from '../../http/routes.ts';
import type { Visit } from '../../http/visit.ts';
import type { ListRow } from '../../store/lists.ts';
import { digest } from '../../text/secrets.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { MOST_ROWS, PAGE_ROWS } from '../browse/input.ts';

export const offlineRoutes = new Routes();

/** Each page has a stamp, which changes when its rows may have, so only those are fetched again. */
function pagesToKeep({ config, user, moment }: Visit, lists: ListRow[]): object[] {
  const common = [version, user, moment.today, lists.map(({ id, name, role }) => [id, name, role])];
  const shared = digest(JSON.stringify(common));
  const page = (path: string, shown: ListRow[], limit: number): object => ({
    path: config.basePath + path,
    // All that is open, where a page would offer to load more.
    url: `${config.basePath}${path}?limit=${Math.min(limit, MOST_ROWS)}`,
    stamp: digest(
      shared + JSON.stringify(shown.map(({ counter, display }) => [counter, display])),
    ).slice(0, 16),
  });
  return [
    page('/offline', [], PAGE_ROWS),
    page('/today', lists, MOST_ROWS),
    ...lists.map((list) => page(`/lists/${list.id}`, [list], Math.max(PAGE_ROWS, list.open))),
    page('/upcoming', lists, MOST_ROWS),
    page('/todos', lists, PAGE_ROWS),
  ];
}

// As JSON, what the service worker is to keep. As a page, what it shows in place of any other.
offlineRoutes.get('/offline', (visit) =>
  show({
    title: 'Not kept on this device',
    message: 'What a device keeps for use with no network',
    template: 'offline/not-kept',
    payload: async () => ({
      userId: visit.user.id,
      version,
      assets: pageAssets.map((path) => visit.config.basePath + path),
      pages: pagesToKeep(visit, (await listsFor(visit)).live),
    }),
  }),
);
