// What each member chooses for themselves, and so a viewer too: where a list stands, how its page is
// drawn, and what is folded there.
import { z } from 'zod';
import type { Transaction } from '../../../database/database.ts';
import { changed } from '../../../http/answers.ts';
import { submit } from '../../../http/idempotency.ts';
import { flag, idIn, oneOf, optional, parse } from '../../../http/input.ts';
import { tabOf } from '../../../http/request-headers.ts';
import type { AppRequest } from '../../../http/request.ts';
import { Routes } from '../../../http/routes.ts';
import { undoable } from '../../../http/undoable.ts';
import { LAYOUTS, setFolded } from '../../../store/listing/display.ts';
import { sectionAmong, sectionsOf } from '../../../store/sections.ts';
import { filterInput } from '../../browse/input.ts';
import { placeInput } from '../../order/input.ts';
import { moveList } from '../../order/lists.ts';
import { todoAloneIn } from '../../todos/load.ts';
import { listJson } from '../json.ts';
import { chooseDisplay } from './actions.ts';

export const preferenceRoutes = new Routes();

const displayInput = z.object({
  layout: optional(oneOf('layout', LAYOUTS)),
  sortBy: filterInput.shape.sortBy,
  orderBy: filterInput.shape.orderBy,
  showDone: optional(flag('showDone')),
});

/** Stores a choice, and tells the user's other pages. */
function choose<Outcome>(
  request: AppRequest,
  work: (tx: Transaction) => Promise<Outcome>,
): Promise<Outcome> {
  return submit(request, (tx) => {
    tx.signal({ kind: 'changed', userIds: [request.user.id], tab: tabOf(request.ctx) });
    return work(tx);
  });
}

preferenceRoutes.put('/lists/:id/position', async (request) => {
  const [id, place] = [idIn(request), parse(placeInput, request.body)];
  const { outcome, ...change } = await undoable(request, (change) => moveList(change, id, place));
  return changed({
    ...change,
    payload: { list: listJson(outcome) },
    location: '/lists',
    row: `list-${id}`,
  });
});

preferenceRoutes.put('/lists/:id/display', async (request) => {
  const [id, input] = [idIn(request), parse(displayInput, request.body)];
  const display = await choose(request, (tx) => chooseDisplay(tx, request.user.id, id, input));
  return changed({
    message: 'Saved how this list is shown.',
    isQuiet: true,
    payload: { display },
    location: `/lists/${id}`,
  });
});

for (const [register, isFolded] of [
  [preferenceRoutes.put, true],
  [preferenceRoutes.delete, false],
] as const) {
  const answer = { message: isFolded ? 'Folded.' : 'Unfolded.', isQuiet: true };

  register('/todos/:id/fold', async (request) => {
    const { id, listId } = await todoAloneIn(request);
    await choose(request, (tx) => setFolded(tx, request.user.id, 'todo', id, isFolded));
    return changed({ ...answer, location: `/lists/${listId}`, row: `todo-${id}` });
  });

  register('/lists/:id/sections/:sectionId/fold', async (request) => {
    const list = (await request.lists()).toRead(idIn(request));
    const { id } = sectionAmong(
      await sectionsOf(request.db, [list.id]),
      idIn(request, 'sectionId'),
    );
    await choose(request, (tx) => setFolded(tx, request.user.id, 'section', id, isFolded));
    return changed({ ...answer, location: `/lists/${list.id}`, row: `section-${id}` });
  });
}
