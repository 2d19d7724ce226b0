import { todoJson } from '../../formats/json/todo.ts';
import { changed, show } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { checkMayEdit } from '../../store/lists.ts';
import { sectionsOf } from '../../store/sections.ts';
import { pageOfRow } from '../todos/page.ts';
import { todoAloneIn } from '../todos/whole-todo.ts';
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

// A row's menu as a page of its own. The page script opens the copy that each list page holds.
orderRoutes.get('/todos/:id/actions', async (visit) => {
  const todo = await todoAloneIn(visit);
  checkMayEdit(todo.list);
  return show({
    title: `Actions for ${todo.title}`,
    template: 'order/actions',
    data: async () => ({
      todo,
      sections: await sectionsOf(visit.db, [todo.listId]),
      returnTo: pageOfRow(visit, todo.id) ?? `/lists/${todo.listId}`,
    }),
  });
});
