import { MOST_ENTRIES } from '../../formats/entries/refusals.ts';
import type { Reading } from '../../formats/reading.ts';
import { changed, show } from '../../http/answers.ts';
import { parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { undoable } from '../undo/undoable.ts';
import { writeImport } from './importing.ts';
import { importInput, settingsIn } from './input.ts';
import { askOrRefuse, preview } from './preview.ts';
import { readApart } from './read-apart.ts';
import { digestOf, readUpload } from './upload.ts';

export const importRoutes = new Routes();

/** How far each user's import is. Only this process knows, and only a progress bar asks. */
const running = new Map<number, { done: number; total: number }>();

importRoutes.get('/import', async (visit) => {
  const progress = running.get(visit.user.id) ?? null;
  return show({
    title: 'Import and export',
    template: 'transfer/index',
    payload: () => ({ progress }),
    data: async () => ({
      lists: (await listsFor(visit)).editable,
      progress,
      isPoll: visit.query.poll,
    }),
  });
});

importRoutes.post(
  '/import',
  { upload: true, form: { id: 'import-form', page: '/import' } },
  async (visit) => {
    const { ctx, user, moment } = visit;
    const { fields, bytes } = await readUpload(ctx);
    visit.body = ctx.state.body = { ...fields, file: await digestOf(bytes) };
    const input = parse(importInput, { ...visit.query, ...fields });
    if (input.listId !== undefined) (await listsFor(visit)).toEdit(input.listId);
    // From here the client waits for us, however long that takes.
    ctx.req.setTimeout(0);
    let reading: Reading;
    try {
      const settings = {
        ...settingsIn(input),
        moment,
        mostEntries: MOST_ENTRIES,
        mayLackColumns: input.column.length > 0 || undefined,
      };
      reading = await readApart(user.id, { bytes, settings });
    } catch (error) {
      return askOrRefuse(visit, input, bytes, error);
    }
    if (input.dryRun) return preview(visit, input, bytes, reading);
    const { outcome, ...change } = await undoable(
      visit,
      (change) =>
        writeImport(change, reading, input.listId, (done, total) =>
          running.set(user.id, { done, total }),
        ),
      { isLong: true },
    ).finally(() => running.delete(user.id));
    const location = input.listId === undefined ? '/todos' : `/lists/${input.listId}`;
    return changed({ ...change, payload: { import: outcome }, location });
  },
);
