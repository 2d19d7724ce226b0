import { type Changed, changed, show } from '../../../http/answers.ts';
import { idIn, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import type { Visit } from '../../../http/visit.ts';
import type { Change } from '../../../store/change.ts';
import { mayEdit } from '../../../store/lists.ts';
import { sectionAmong, type SectionRow, sectionsOf } from '../../../store/sections.ts';
import { listsFor } from '../../accounts/visitor-lists.ts';
import { undoable } from '../../undo/undoable.ts';
import { newSection, sectionEdit } from '../input.ts';
import { sectionJson } from '../json.ts';
import { addSection, deleteSection, editSection, type SectionAddress } from './actions.ts';

export const sectionRoutes = new Routes();

const all = '/lists/:id/sections';
const one = `${all}/:sectionId`;

function addressIn(visit: Visit): SectionAddress {
  return { listId: idIn(visit), id: idIn(visit, 'sectionId') };
}

async function answer(
  visit: Visit,
  action: (change: Change) => Promise<SectionRow>,
  isLong = false,
): Promise<Changed> {
  const { outcome, ...change } = await undoable(visit, action, { isLong });
  const [payload, row] = [{ section: sectionJson(outcome) }, `section-${outcome.id}`];
  return changed({ ...change, payload, location: `/lists/${outcome.listId}`, row });
}

sectionRoutes.get(all, async (visit) => {
  const list = (await listsFor(visit)).toRead(idIn(visit));
  const sections = await sectionsOf(visit.db, [list.id]);
  return show({
    title: `Sections of ${list.name}`,
    message: 'Sections',
    template: 'lists/sections',
    payload: () => ({ sections: sections.map(sectionJson) }),
    data: () => ({ list, sections, editable: mayEdit(list) }),
  });
});

const form = { id: 'new-section-form', page: all, roams: true };

sectionRoutes.post(all, { form }, async (visit) => {
  const [listId, input] = [idIn(visit), parse(newSection, visit.body)];
  const { outcome, ...change } = await undoable(visit, (change) =>
    addSection(change, listId, input),
  );
  const [location, payload] = [`/lists/${listId}`, { section: sectionJson(outcome) }];
  return changed({ ...change, payload, location, created: `${location}/sections/${outcome.id}` });
});

// A section's page is its menu.
sectionRoutes.get(one, async (visit) => {
  const { listId, id } = addressIn(visit);
  const list = (await listsFor(visit)).toRead(listId);
  const section = sectionAmong(await sectionsOf(visit.db, [listId]), id);
  return show({
    title: section.name,
    message: 'Section',
    template: 'lists/section',
    payload: () => ({ section: sectionJson(section) }),
    data: () => ({ list, section, editable: mayEdit(list) }),
  });
});

sectionRoutes.put(one, { form: { id: 'edit-section-form', page: one } }, (visit) => {
  const [address, input] = [addressIn(visit), parse(sectionEdit, visit.body)];
  return answer(visit, (change) => editSection(change, address, input));
});

sectionRoutes.delete(one, (visit) => {
  return answer(visit, (change) => deleteSection(change, addressIn(visit)), true);
});
