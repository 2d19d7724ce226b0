import { dueOf } from '../../../entities/todo-row.ts';
import { formatDue } from '../../calendar/due.ts';
import { dueInWords } from '../../calendar/format.ts';
import { todoJson } from '../../formats/json/todo.ts';
import { changed, show } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { undoable } from '../../http/undoable.ts';
import type { Form } from '../../pages/page.ts';
import { checkMayEdit } from '../../store/lists.ts';
import { membersOf } from '../../store/members.ts';
import {
  completeTodo,
  createTodo,
  deleteTodo,
  duplicateTodo,
  editTodo,
  reopenTodo,
  restoreTodo,
  skipTodo,
} from './actions.ts';
import { newTodo, todoEdit } from './input.ts';
import { todoIn } from './load.ts';
import { pageOfRow, todoPageData } from './page.ts';
import { datesAfter, formValues } from './presenter.ts';
import { sharedAsTodo } from './share-target.ts';
import { fingerprints, merged } from './stale-edit.ts';

export const todoRoutes = new Routes();

todoRoutes.get('/todos/new', async (request) => {
  const lists = await request.lists();
  const wanted =
    lists.editable.find(({ id }) => String(id) === request.query.listId) ?? lists.inbox;
  return show({
    title: 'Create Todo',
    template: 'todos/new',
    data: () => ({ values: { listId: wanted.id }, lists: lists.editable }),
  });
});

// What another app shares with the installed one. A GET saves nothing, so it comes in the form.
todoRoutes.get('/share', async (request) => {
  const { editable: lists, inbox } = await request.lists();
  const values = { ...sharedAsTodo(request.query), listId: inbox.id };
  return show({ title: 'Create Todo', template: 'todos/new', data: () => ({ values, lists }) });
});

todoRoutes.post(
  '/todos',
  { form: { id: 'new-todo-form', page: '/todos/new' } },
  async (request) => {
    const input = parse(newTodo, request.body);
    const { outcome, ...change } = await undoable(request, (change) => createTodo(change, input));
    const location = `/todos/${outcome.id}`;
    const payload = { todo: todoJson(outcome, request.moment.zone) };
    return changed({ ...change, payload, location, created: location });
  },
);

todoRoutes.get('/todos/:id', async (request) => {
  const todo = await todoIn(request);
  return show({
    title: todo.title,
    message: 'Todo',
    template: 'todos/show',
    payload: () => ({
      todo: todoJson(todo, request.moment.zone),
      nextDates: datesAfter(todo, request.moment).map((due) => formatDue(due, request.moment.zone)),
    }),
    data: (page) => todoPageData(request, todo, page),
  });
});

todoRoutes.get('/todos/:id/edit', async (request) => {
  const todo = await todoIn(request);
  checkMayEdit(todo.list);
  const saved = formValues(todo, request.moment.zone);
  return show({
    title: 'Edit Todo',
    template: 'todos/edit',
    data: async (page) => ({
      ...(await todoPageData(request, todo, page)),
      values: { ...saved, opened: fingerprints(saved) },
      merged: (form: Form) => merged(form, saved),
      lists: (await request.lists()).editable,
      members: await membersOf(request.db, todo.listId),
      returnTo: pageOfRow(request, todo.id),
    }),
  });
});

const editForm = { id: 'edit-todo-form', page: '/todos/:id/edit' };

todoRoutes.put('/todos/:id', { form: editForm }, async (request) => {
  const [id, input] = [idIn(request), parse(todoEdit, request.body)];
  const { outcome, ...change } = await undoable(request, (change) => editTodo(change, id, input));
  const payload = { todo: todoJson(outcome, request.moment.zone) };
  return changed({ ...change, payload, location: `/todos/${id}`, row: `todo-${id}` });
});

todoRoutes.post('/todos/:id/duplicate', async (request) => {
  const id = idIn(request);
  const { outcome, ...change } = await undoable(request, (change) => duplicateTodo(change, id));
  const location = `/todos/${outcome.id}`;
  const payload = { todo: todoJson(outcome, request.moment.zone) };
  return changed({ ...change, payload, location, created: location, row: `todo-${outcome.id}` });
});

todoRoutes.delete('/todos/:id', async (request) => {
  const id = idIn(request);
  const { outcome: parentId, ...change } = await undoable(request, (change) =>
    deleteTodo(change, id),
  );
  return changed({ ...change, location: parentId ? `/todos/${parentId}` : '/todos' });
});

todoRoutes.put('/todos/:id/complete', async (request) => {
  const [id, { moment }] = [idIn(request), request];
  const { outcome, message, changeId } = await undoable(request, (change) =>
    completeTodo(change, id),
  );
  const { todo, next } = outcome;
  const nextDue = next && dueOf(next);
  return changed({
    message: nextDue ? `${message} Next due ${dueInWords(nextDue, moment).words}.` : message,
    changeId,
    payload: { todo: todoJson(todo, moment.zone), nextTodo: next && todoJson(next, moment.zone) },
    location: `/todos/${id}`,
    row: `todo-${id}`,
    ticked: id,
  });
});

for (const [register, path, action] of [
  [todoRoutes.delete, '/todos/:id/complete', reopenTodo],
  [todoRoutes.put, '/todos/:id/restore', restoreTodo],
  [todoRoutes.put, '/todos/:id/skip', skipTodo],
] as const) {
  register(path, async (request) => {
    const id = idIn(request);
    const { outcome, ...change } = await undoable(request, (change) => action(change, id));
    const payload = { todo: todoJson(outcome, request.moment.zone) };
    return changed({ ...change, payload, location: `/todos/${id}`, row: `todo-${id}` });
  });
}
