import { todoJson } from '../../formats/json/todo.ts';
import { changed } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { undoable } from '../undo/undoable.ts';
import { todoPlaceInput } from './input.ts';
import { moveTodo } from './todos.ts';

export const orderRoutes = new Routes();

orderRoutes.put('/todos/:id/position', async (visit) => {
  const [id, place] = [idIn(visit), parse(todoPlaceInput, visit.body)];
  const { outcome, ...change } = await undoable(visit, (change) => moveTodo(change, id, place));
  const payload = { todo: todoJson(outcome, visit.moment.zone) };
  return changed({ ...change, payload, location: `/lists/${outcome.listId}`, row: `todo-${id}` });
});
