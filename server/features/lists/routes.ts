import { changed, show } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { showTodos } from '../browse/list-page.ts';
import { undoable } from '../undo/undoable.ts';
import { createList, deleteList, renameList, restoreList } from './actions.ts';
import { listInput } from './input.ts';
import { listJson } from './json.ts';

export const listRoutes = new Routes();

listRoutes.get('/lists', async (visit) => {
  const lists = (await listsFor(visit)).live;
  return show({
    title: 'Lists',
    template: 'lists/index',
    payload: () => ({ lists: lists.map(listJson) }),
    data: () => ({ lists }),
  });
});

listRoutes.post('/lists', { form: { id: 'new-list-form', page: '/lists' } }, async (visit) => {
  const { name } = parse(listInput, visit.body);
  const { outcome, message } = await undoable(visit, (change) => createList(change, name));
  const location = `/lists/${outcome.id}`;
  return changed({ message, payload: { list: listJson(outcome) }, location, created: location });
});

listRoutes.get('/lists/:id', async (visit) => {
  const list = (await listsFor(visit)).toRead(idIn(visit));
  const listPage = {
    title: list.name,
    template: 'lists/show',
    fixed: { listId: list.id },
    own: list,
  };
  return showTodos(visit, { ...listPage, payload: { list: listJson(list) } });
});

const editForm = { id: 'edit-list-form', page: '/lists/:id/members' };

listRoutes.put('/lists/:id', { form: editForm }, async (visit) => {
  const [id, { name }] = [idIn(visit), parse(listInput, visit.body)];
  const { outcome, message } = await undoable(visit, (change) => renameList(change, id, name));
  return changed({ message, payload: { list: listJson(outcome) }, location: `/lists/${id}` });
});

listRoutes.delete('/lists/:id', async (visit) => {
  const id = idIn(visit);
  const { message, changeId } = await undoable(visit, (change) => deleteList(change, id), {
    isLong: true,
  });
  return changed({ message, changeId, location: '/lists' });
});

listRoutes.put('/lists/:id/restore', async (visit) => {
  const id = idIn(visit);
  const { outcome, ...change } = await undoable(visit, (change) => restoreList(change, id), {
    isLong: true,
  });
  return changed({ ...change, payload: { list: listJson(outcome) }, location: `/lists/${id}` });
});
