import { todoJson } from '../../../formats/json/todo.ts';
import { changed } from '../../../http/answers.ts';
import { Routes } from '../../../http/routes.ts';
import { pace } from '../../../runtime/pace.ts';
import { undoable } from '../../undo/undoable.ts';
import { bulkAction, moveOverdue } from './actions.ts';

export const bulkRoutes = new Routes();

bulkRoutes.post(
  '/todos/bulk',
  { form: { id: 'bulk-form', page: '/todos', roams: true } },
  async (visit) => {
    const { outcome, ...change } = await undoable(visit, bulkAction(visit.body));
    const payload = { todos: outcome.map((todo) => todoJson(todo, visit.moment.zone)) };
    await pace();
    return changed({ ...change, payload, location: '/todos' });
  },
);

bulkRoutes.post('/today/overdue', async (visit) => {
  const { outcome, ...change } = await undoable(visit, moveOverdue, { isLong: true });
  return changed({ ...change, payload: { moved: outcome }, location: '/today' });
});
