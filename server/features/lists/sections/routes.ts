import { type Changed, changed, show } from '../../../http/answers.ts';
import { idIn, parse } from '../../../http/input.ts';
import type { AppRequest } from '../../../http/request.ts';
import { Routes } from '../../../http/routes.ts';
import { undoable } from '../../../http/undoable.ts';
import type { Change } from '../../../store/change.ts';
import { mayEdit } from '../../../store/lists.ts';
import { sectionAmong, type SectionRow, sectionsOf } from '../../../store/sections.ts';
import { newSection, sectionEdit } from '../input.ts';
import { sectionJson } from '../json.ts';
import { addSection, deleteSection, editSection, type SectionAddress } from './actions.ts';

export const sectionRoutes = new Routes();

const all = '/lists/:id/sections';
const one = `${all}/:sectionId`;

function addressIn(request: AppRequest): SectionAddress {
  return { listId: idIn(request), id: idIn(request, 'sectionId') };
}

async function answer(
  request: AppRequest,
  action: (change: Change) => Promise<SectionRow>,
  isLong = false,
): Promise<Changed> {
  const { outcome, ...change } = await undoable(request, action, { isLong });
  const [payload, row] = [{ section: sectionJson(outcome) }, `section-${outcome.id}`];
  return changed({ ...change, payload, location: `/lists/${outcome.listId}`, row });
}

sectionRoutes.get(all, async (request) => {
  const list = (await request.lists()).toRead(idIn(request));
  const sections = await sectionsOf(request.db, [list.id]);
  return show({
    title: `Sections of ${list.name}`,
    message: 'Sections',
    template: 'lists/sections',
    payload: () => ({ sections: sections.map(sectionJson) }),
    data: () => ({ list, sections, editable: mayEdit(list) }),
  });
});

const form = { id: 'new-section-form', page: all, onManyPages: true };

sectionRoutes.post(all, { form }, async (request) => {
  const [listId, input] = [idIn(request), parse(newSection, request.body)];
  const { outcome, ...change } = await undoable(request, (change) =>
    addSection(change, listId, input),
  );
  const [location, payload] = [`/lists/${listId}`, { section: sectionJson(outcome) }];
  return changed({ ...change, payload, location, created: `${location}/sections/${outcome.id}` });
});

// A section's page is its menu.
sectionRoutes.get(one, async (request) => {
  const { listId, id } = addressIn(request);
  const list = (await request.lists()).toRead(listId);
  const section = sectionAmong(await sectionsOf(request.db, [listId]), id);
  return show({
    title: section.name,
    message: 'Section',
    template: 'lists/section',
    payload: () => ({ section: sectionJson(section) }),
    data: () => ({ list, section, editable: mayEdit(list) }),
  });
});

sectionRoutes.put(one, { form: { id: 'edit-section-form', page: one } }, (request) => {
  const [address, input] = [addressIn(request), parse(sectionEdit, request.body)];
  return answer(request, (change) => editSection(change, address, input));
});

sectionRoutes.delete(one, (request) => {
  return answer(request, (change) => deleteSection(change, addressIn(request)), true);
});
