import { todoJson } from '../../formats/json/todo.ts';
import { changed } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { undoable } from '../../http/undoable.ts';
import { todoPlaceInput } from './input.ts';
import { moveTodo } from './todos.ts';

export const orderRoutes = new Routes();

orderRoutes.put('/todos/:id/position', async (request) => {
  const [id, place] = [idIn(request), parse(todoPlaceInput, request.body)];
  const { outcome, ...change } = await undoable(request, (change) => moveTodo(change, id, place));
  const payload = { todo: todoJson(outcome, request.moment.zone) };
  return changed({ ...change, payload, location: `/lists/${outcome.listId}`, row: `todo-${id}` });
});
