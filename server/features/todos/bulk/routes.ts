import { todoJson } from '../../../formats/json/todo.ts';
import { changed } from '../../../http/answers.ts';
import { Routes } from '../../../http/routes.ts';
import { undoable } from '../../../http/undoable.ts';
import { pace } from '../../../runtime/pace.ts';
import { changeMany, moveOverdue } from './actions.ts';
import { parseBulk } from './operations.ts';

export const bulkRoutes = new Routes();

const form = { id: 'bulk-form', page: '/todos', onManyPages: true };

bulkRoutes.post('/todos/bulk', { form }, async (request) => {
  const bulk = parseBulk(request.body);
  const { outcome, ...change } = await undoable(request, (change) => changeMany(change, bulk));
  const payload = { todos: outcome.map((todo) => todoJson(todo, request.moment.zone)) };
  await pace();
  return changed({ ...change, payload, location: '/todos' });
});

bulkRoutes.post('/today/overdue', async (request) => {
  const { outcome, ...change } = await undoable(request, moveOverdue, { isLong: true });
  return changed({ ...change, payload: { moved: outcome }, location: '/today' });
});
