// What each member chooses for themselves, and so a viewer too: where a list stands, how its page is
// drawn, and what is folded there.
import { z } from 'zod';
import type { Transaction } from '../../../database/database.ts';
import { changed } from '../../../http/answers.ts';
import { tabOf } from '../../../http/client.ts';
import { flag, idIn, oneOf, optional, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { submit } from '../../../http/submissions.ts';
import type { Visit } from '../../../http/visit.ts';
import { LAYOUTS, setFolded } from '../../../store/listing/display.ts';
import { sectionAmong, sectionsOf } from '../../../store/sections.ts';
import { listsFor } from '../../accounts/visitor-lists.ts';
import { filterInput } from '../../browse/input.ts';
import { placeInput } from '../../order/input.ts';
import { moveList } from '../../order/lists.ts';
import { todoAloneIn } from '../../todos/whole-todo.ts';
import { undoable } from '../../undo/undoable.ts';
import { listJson } from '../json.ts';
import { chooseDisplay } from './actions.ts';

export const ownRoutes = new Routes();

const displayInput = z.object({
  layout: optional(oneOf('layout', LAYOUTS)),
  sortBy: filterInput.shape.sortBy,
  orderBy: filterInput.shape.orderBy,
  showDone: optional(flag('showDone')),
});

/** Stores a choice, and tells the user's other pages. */
function choose<Outcome>(
  visit: Visit,
  work: (tx: Transaction) => Promise<Outcome>,
): Promise<Outcome> {
  return submit(visit, (tx) => {
    tx.signal({ kind: 'changed', userIds: [visit.user.id], tab: tabOf(visit.ctx) });
    return work(tx);
  });
}

ownRoutes.put('/lists/:id/position', async (visit) => {
  const [id, place] = [idIn(visit), parse(placeInput, visit.body)];
  const { outcome, ...change } = await undoable(visit, (change) => moveList(change, id, place));
  return changed({
    ...change,
    payload: { list: listJson(outcome) },
    location: '/lists',
    row: `list-${id}`,
  });
});

ownRoutes.put('/lists/:id/display', async (visit) => {
  const [id, input] = [idIn(visit), parse(displayInput, visit.body)];
  const display = await choose(visit, (tx) => chooseDisplay(tx, visit.user.id, id, input));
  return changed({
    message: 'Saved how this list is shown.',
    isQuiet: true,
    payload: { display },
    location: `/lists/${id}`,
  });
});

for (const [register, isFolded] of [
  [ownRoutes.put, true],
  [ownRoutes.delete, false],
] as const) {
  const answer = { message: isFolded ? 'Folded.' : 'Unfolded.', isQuiet: true };

  register('/todos/:id/fold', async (visit) => {
    const { id, listId } = await todoAloneIn(visit);
    await choose(visit, (tx) => setFolded(tx, visit.user.id, 'todo', id, isFolded));
    return changed({ ...answer, location: `/lists/${listId}`, row: `todo-${id}` });
  });

  register('/lists/:id/sections/:sectionId/fold', async (visit) => {
    const list = (await listsFor(visit)).toRead(idIn(visit));
    const { id } = sectionAmong(await sectionsOf(visit.db, [list.id]), idIn(visit, 'sectionId'));
    await choose(visit, (tx) => setFolded(tx, visit.user.id, 'section', id, isFolded));
    return changed({ ...answer, location: `/lists/${list.id}`, row: `section-${id}` });
  });
}
