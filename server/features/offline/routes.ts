import { z } from 'zod';
import { sent, show } from '../../http/answers.ts';
import { id, idIn, optional, parse, several } from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { Routes } from '../../http/routes.ts';
import { sendJson } from '../../http/send.ts';
import { pageAssets, version } from '../../pages/assets.ts';
import type { ListRow } from '../../store/lists.ts';
import { digest } from '../../text/secrets.ts';
import { MOST_ROWS, PAGE_ROWS } from '../browse/input.ts';
import { drawNotes, MOST_AT_ONCE, stampsOfOpen } from './notes.ts';

export const offlineRoutes = new Routes();

/** Each page has a stamp, which changes when its rows may have, so only those are fetched again. */
function pagesToKeep({ config, user, moment }: AppRequest, lists: ListRow[]): object[] {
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

function notesToKeep({ config }: AppRequest, lists: ListRow[]): object[] {
  return lists
    .filter(({ open, done }) => open + done > 0)
    .map(({ id, counter }) => ({
      url: `${config.basePath}/lists/${id}/notes`,
      stamp: `${version}.${counter}`,
    }));
}

// As JSON, what the service worker is to keep. As a page, what it shows in place of any other.
offlineRoutes.get('/offline', (request) =>
  show({
    title: 'Not kept on this device',
    message: 'What a device keeps for use with no network',
    template: 'offline/not-kept',
    payload: async () => ({
      userId: request.user.id,
      version,
      assets: pageAssets.map((path) => request.config.basePath + path),
      pages: pagesToKeep(request, (await request.lists()).live),
      notes: notesToKeep(request, (await request.lists()).live),
    }),
  }),
);

const notesInput = z.object({ ids: optional(several('ids', id('ids'), MOST_AT_ONCE)) });

// It has no page, so every client gets JSON.
offlineRoutes.get('/lists/:id/notes', { acts: true }, async (request) => {
  const list = (await request.lists()).toRead(idIn(request));
  const { ids } = parse(notesInput, request.query);
  const notes = await (ids ? drawNotes(request, list, ids) : stampsOfOpen(request, list));
  sendJson(request.ctx, { message: 'Notes for use with no network', payload: { notes } });
  return sent;
});
