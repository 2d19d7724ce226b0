import { dueOf } from '../../../entities/todo-row.ts';
import { formatDue } from '../../calendar/due.ts';
import { dueInBrief, dueInWords, instantInWords } from '../../calendar/words.ts';
import { todoJson } from '../../formats/json/todo.ts';
import { changed, show } from '../../http/answers.ts';
import { drawRow } from '../../http/drawn-rows.ts';
import { idIn, parse } from '../../http/input.ts';
import type { Form } from '../../http/page.ts';
import { Routes } from '../../http/routes.ts';
import { cameFrom } from '../../http/urls.ts';
import type { Visit } from '../../http/visit.ts';
import { checkMayEdit, mayEdit } from '../../store/lists.ts';
import { membersOf } from '../../store/members.ts';
import { assigneeNames } from '../../store/todos.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { undoable } from '../undo/undoable.ts';
import {
  completeTodo,
  createTodo,
  deleteTodo,
  editTodo,
  reopenTodo,
  restoreTodo,
  skipTodo,
} from './actions.ts';
import { newTodo, todoEdit } from './input.ts';
import { markOf } from './marks.ts';
import { fingerprints, rebased } from './merging.ts';
import { drawNote } from './notes.ts';
import { datesAfter, formValues, presentTodo } from './presenter.ts';
import { todoIn, type WholeTodo } from './whole-todo.ts';

export const todoRoutes = new Routes();

export async function todoPageData(visit: Visit, todo: WholeTodo): Promise<object> {
  const { db, moment } = visit;
  const around = {
    moment,
    lists: await listsFor(visit),
    assignees: await assigneeNames(db, [todo]),
  };
  return {
    todo: {
      ...todo,
      ...presentTodo(todo, around),
      note: await drawNote(visit.user.id, todo.description),
      nextDates: datesAfter(todo, moment).map((due) => dueInBrief(due, moment)),
      created: instantInWords(todo.createdAt, moment),
      completed: todo.completedAt && instantInWords(todo.completedAt, moment),
    },
    subTodoRows: todo.subTodos.map((sub) =>
      drawRow('todos/subtodo-row', {
        base: visit.config.basePath,
        editable: mayEdit(todo.list),
        sub: { ...sub, mark: markOf(sub) },
      }),
    ),
  };
}

todoRoutes.get('/todos/new', async (visit) => {
  const lists = await listsFor(visit);
  const wanted = lists.editable.find(({ id }) => String(id) === visit.query.listId) ?? lists.inbox;
  return show({
    title: 'Create Todo',
    template: 'todos/new',
    data: () => ({ values: { listId: wanted.id }, lists: lists.editable }),
  });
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
    data: () => todoPageData(visit, todo),
  });
});

/** A row is the same on every page, so its link does not say where to return to. The request does. */
function listPageBefore({ ctx, config }: Visit): string | undefined {
  const before = cameFrom(ctx, config);
  return /^\/(|home|todos|today|upcoming|lists\/\d+)(\?|$)/.test(before ?? '') ? before : undefined;
}

todoRoutes.get('/todos/:id/edit', async (visit) => {
  const todo = await todoIn(visit);
  checkMayEdit(todo.list);
  const saved = formValues(todo, visit.moment.zone);
  return show({
    title: 'Edit Todo',
    template: 'todos/edit',
    data: async () => ({
      ...(await todoPageData(visit, todo)),
      values: { ...saved, opened: fingerprints(saved) },
      rebased: (form: Form) => rebased(form, saved),
      lists: (await listsFor(visit)).editable,
      members: await membersOf(visit.db, todo.listId),
      returnTo: visit.returnTo ?? listPageBefore(visit),
    }),
  });
});

const editForm = { id: 'edit-todo-form', page: '/todos/:id/edit' };

todoRoutes.put('/todos/:id', { form: editForm }, async (visit) => {
  const [id, input] = [idIn(visit), parse(todoEdit, visit.body)];
  const { outcome, ...change } = await undoable(visit, (change) => editTodo(change, id, input));
  const payload = { todo: todoJson(outcome, visit.moment.zone) };
  return changed({ ...change, payload, location: `/todos/${id}` });
});

todoRoutes.delete('/todos/:id', async (visit) => {
  const id = idIn(visit);
  const { message, changeId } = await undoable(visit, (change) => deleteTodo(change, id));
  return changed({ message, changeId, location: '/todos' });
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
