import { dueOf } from '../../../entities/todo-row.ts';
import { formatDue } from '../../calendar/due.ts';
import { dueInWords } from '../../calendar/words.ts';
import { todoJson } from '../../formats/json/todo.ts';
import { changed, show } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import type { Form } from '../../http/page.ts';
import { Routes } from '../../http/routes.ts';
import { checkMayEdit } from '../../store/lists.ts';
import { membersOf } from '../../store/members.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { undoable } from '../undo/undoable.ts';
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
import { fingerprints, merged } from './merging.ts';
import { pageOfRow, todoPageData } from './page.ts';
import { datesAfter, formValues } from './presenter.ts';
import { sharedAsTodo } from './share-target.ts';
import { todoIn } from './whole-todo.ts';

export const todoRoutes = new Routes();

todoRoutes.get('/todos/new', async (visit) => {
  const lists = await listsFor(visit);
  const wanted = lists.editable.find(({ id }) => String(id) === visit.query.listId) ?? lists.inbox;
  return show({
    title: 'Create Todo',
    template: 'todos/new',
    data: () => ({ values: { listId: wanted.id }, lists: lists.editable }),
  });
});

// What another app shares with the installed one. A GET saves nothing, so it comes in the form.
todoRoutes.get('/share', async (visit) => {
  const { editable: lists, inbox } = await listsFor(visit);
  const values = { ...sharedAsTodo(visit.query), listId: inbox.id };
  return show({ title: 'Create Todo', template: 'todos/new', data: () => ({ values, lists }) });
});

todoRoutes.post('/todos', { form: { id: 'new-todo-form', page: '/todos/new' } }, async (visit) => {
  const input = parse(newTodo, visit.body);
  const { outcome, ...change } = await undoable(visit, (change) => createTodo(change, input));
  const location = `/todos/${outcome.id}`;
  const payload = { todo: todoJson(outcome, visit.moment.zone) };
  return changed({ ...change, payload, location, created: location });
});

todoRoutes.get('/todos/:id', async (visit) => {
  const todo = await todoIn(visit);
  return show({
    title: todo.title,
    message: 'Todo',
    template: 'todos/show',
    payload: () => ({
      todo: todoJson(todo, visit.moment.zone),
      nextDates: datesAfter(todo, visit.moment).map((due) => formatDue(due, visit.moment.zone)),
    }),
    data: (page) => todoPageData(visit, todo, page),
  });
});

todoRoutes.get('/todos/:id/edit', async (visit) => {
  const todo = await todoIn(visit);
  checkMayEdit(todo.list);
  const saved = formValues(todo, visit.moment.zone);
  return show({
    title: 'Edit Todo',
    template: 'todos/edit',
    data: async (page) => ({
      ...(await todoPageData(visit, todo, page)),
      values: { ...saved, opened: fingerprints(saved) },
      merged: (form: Form) => merged(form, saved),
      lists: (await listsFor(visit)).editable,
      members: await membersOf(visit.db, todo.listId),
      returnTo: pageOfRow(visit, todo.id),
    }),
  });
});

const editForm = { id: 'edit-todo-form', page: '/todos/:id/edit' };

todoRoutes.put('/todos/:id', { form: editForm }, async (visit) => {
  const [id, input] = [idIn(visit), parse(todoEdit, visit.body)];
  const { outcome, ...change } = await undoable(visit, (change) => editTodo(change, id, input));
  const payload = { todo: todoJson(outcome, visit.moment.zone) };
  return changed({ ...change, payload, location: `/todos/${id}`, row: `todo-${id}` });
});

todoRoutes.post('/todos/:id/duplicate', async (visit) => {
  const id = idIn(visit);
  const { outcome, ...change } = await undoable(visit, (change) => duplicateTodo(change, id));
  const location = `/todos/${outcome.id}`;
  const payload = { todo: todoJson(outcome, visit.moment.zone) };
  return changed({ ...change, payload, location, created: location, row: `todo-${outcome.id}` });
});

todoRoutes.delete('/todos/:id', async (visit) => {
  const id = idIn(visit);
  const { outcome: parentId, ...change } = await undoable(visit, (change) =>
    deleteTodo(change, id),
  );
  return changed({ ...change, location: parentId ? `/todos/${parentId}` : '/todos' });
});

todoRoutes.put('/todos/:id/complete', async (visit) => {
  const [id, { moment }] = [idIn(visit), visit];
  const { outcome, message, changeId } = await undoable(visit, (change) =>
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
  register(path, async (visit) => {
    const id = idIn(visit);
    const { outcome, ...change } = await undoable(visit, (change) => action(change, id));
    const payload = { todo: todoJson(outcome, visit.moment.zone) };
    return changed({ ...change, payload, location: `/todos/${id}`, row: `todo-${id}` });
  });
}
