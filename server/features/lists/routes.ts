import { z } from 'zod';
import { changed, show } from '../../http/answers.ts';
import { flag, optional } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { undoable } from '../../http/undoable.ts';
import { pageInput } from '../browse/input.ts';
import { showTodos, todosPayload } from '../browse/show-todos.ts';
import { deleteList, editList, restoreList } from './actions.ts';
import { listEdit, newList } from './input.ts';
import { listJson, listSchema } from './json.ts';
import { startList, starters } from './starters.ts';

export const listRoutes = new Routes();

const payload = { list: listSchema };

listRoutes.get(
  '/lists',
  {
    summary: 'List your lists, or those that are archived',
    query: { archived: optional(flag('archived')) },
    payload: { lists: z.array(listSchema) },
  },
  async (request) => {
    const { live, readable } = await request.lists();
    const archived = readable.filter(({ archivedAt }) => archivedAt);
    const lists = request.query.archived ? archived : live;
    return show({
      title: request.query.archived ? 'Archived lists' : 'Lists',
      template: request.query.archived ? 'lists/archived' : 'lists/index',
      payload: () => ({ lists: lists.map(listJson) }),
      data: () => ({ lists, starters, archivedCount: archived.length }),
    });
  },
);

listRoutes.post(
  '/lists',
  {
    summary: 'Add a list',
    body: newList,
    payload,
    form: { id: 'new-list-form', page: '/lists' },
  },
  async (request) => {
    const { outcome, message } = await undoable(request, (change) =>
      startList(change, request.body),
    );
    const location = `/lists/${outcome.id}`;
    return changed({ message, payload: { list: listJson(outcome) }, location, created: location });
  },
);

listRoutes.get(
  '/lists/:id',
  {
    summary: 'Show a list with its todos',
    role: 'viewer',
    query: pageInput,
    payload: todosPayload.extend(payload),
  },
  async (request) => {
    const list = (await request.lists()).toRead(request.params.id);
    const page = {
      title: list.name,
      template: 'lists/show',
      fixed: { listId: list.id },
      own: list,
    };
    return showTodos(request, page, { list: listJson(list) });
  },
);

const form = { id: 'edit-list-form', page: '/lists/:id/members' };

listRoutes.put(
  '/lists/:id',
  {
    summary: 'Change a list’s name, its colour, or whether it reuses todos',
    role: 'owner',
    body: listEdit,
    payload,
    form,
  },
  async ({ params: { id }, body, ...request }) => {
    const { outcome, message } = await undoable(request, (change) => editList(change, id, body));
    return changed({ message, payload: { list: listJson(outcome) }, location: `/lists/${id}` });
  },
);

listRoutes.delete(
  '/lists/:id',
  { summary: 'Move a list to the trash', role: 'owner' },
  async ({ params: { id }, ...request }) => {
    const done = await undoable(request, (change) => deleteList(change, id), { isLong: true });
    return changed({ ...done, location: '/lists' });
  },
);

listRoutes.put(
  '/lists/:id/restore',
  { summary: 'Restore a list from the trash', role: 'owner', payload },
  async ({ params: { id }, ...request }) => {
    const done = await undoable(request, (change) => restoreList(change, id), { isLong: true });
    return changed({
      ...done,
      payload: { list: listJson(done.outcome) },
      location: `/lists/${id}`,
    });
  },
);
