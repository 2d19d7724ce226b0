import { z } from 'zod';
import { dueInWords } from '../../calendar/words.ts';
import { DATE_ORDERS, MOST_ENTRIES } from '../../formats/entries/entry.ts';
import type { Reading } from '../../formats/reading.ts';
import { type Answer, changed, show } from '../../http/answers.ts';
import { wantedBy } from '../../http/client.ts';
import { flag, id, oneOf, optional, parse } from '../../http/input.ts';
import { Page } from '../../http/page.ts';
import { Routes } from '../../http/routes.ts';
import type { Visit } from '../../http/visit.ts';
import { Refusal } from '../../runtime/errors.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { undoable } from '../undo/undoable.ts';
import { writeImport } from './importing.ts';
import { planImport } from './planning.ts';
import { readApart } from './read-apart.ts';
import { digestOf, pack, readUpload } from './upload.ts';

export const importRoutes = new Routes();

const importInput = z.object({
  dryRun: optional(flag('dryRun')),
  listId: optional(id('listId')),
  dateOrder: optional(oneOf('dateOrder', DATE_ORDERS)),
});

type ImportInput = z.output<typeof importInput>;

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

async function preview(
  visit: Visit,
  input: ImportInput,
  bytes: Buffer,
  reading: Reading,
): Promise<Answer> {
  const lists = await listsFor(visit);
  const { result, fresh, newLists } = await planImport(visit.db, lists, reading, input.listId);
  return show({
    title: 'Preview of the import',
    message: 'This would be imported. Nothing is saved.',
    template: 'transfer/preview',
    payload: () => ({ import: result }),
    data: (page) => ({
      input,
      result,
      newLists,
      into: input.listId === undefined ? undefined : lists.toRead(input.listId),
      packed: page.parts.bulky(pack(bytes)),
      first: fresh.slice(0, 10).map(({ head, steps }) => ({
        ...head,
        steps: steps.length,
        due: head.due && dueInWords(head.due, visit.moment),
      })),
    }),
  });
}

/** A browser is asked for the order of day and month. A script is refused, and told what to send. */
function askDateOrder(visit: Visit, input: ImportInput, bytes: Buffer, error: unknown): Answer {
  const reason = error instanceof Refusal && error.details.errors?.dateOrder;
  if (!reason || wantedBy(visit.ctx) === 'json') throw error;
  visit.ctx.status = 400;
  const data = (page: Page): object => ({
    input,
    reason: reason.replace(/ Set dateOrder.*/, ''),
    packed: page.parts.bulky(pack(bytes)),
  });
  return show({ title: 'Which comes first?', template: 'transfer/date-order', data });
}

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
      const settings = { moment, dateOrder: input.dateOrder, mostEntries: MOST_ENTRIES };
      reading = await readApart(user.id, { bytes, settings });
    } catch (error) {
      return askDateOrder(visit, input, bytes, error);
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
