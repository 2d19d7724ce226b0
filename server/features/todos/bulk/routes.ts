import { todoJson } from '../../../formats/json/todo.ts';
import { changed } from '../../../http/answers.ts';
import { Routes } from '../../../http/routes.ts';
import { pace } from '../../../runtime/pace.ts';
import { undoable } from '../../undo/undoable.ts';
import { changeMany, moveOverdue } from './actions.ts';
import { parseBulk } from './operations.ts';

export const bulkRoutes = new Routes();

const form = { id: 'bulk-form', page: '/todos', roams: true };

bulkRoutes.post('/todos/bulk', { form }, async (visit) => {
  const bulk = parseBulk(visit.body);
  const { outcome, ...change } = await undoable(visit, (change) => changeMany(change, bulk));
  const payload = { todos: outcome.map((todo) => todoJson(todo, visit.moment.zone)) };
  await pace();
  return changed({ ...change, payload, location: '/todos' });
});

bulkRoutes.post('/today/overdue', async (visit) => {
  const { outcome, ...change } = await undoable(visit, moveOverdue, { isLong: true });
  return changed({ ...change, payload: { moved: outcome }, location: '/today' });
});
