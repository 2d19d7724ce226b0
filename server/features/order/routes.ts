import sql from 'sql-template-tag';
import type { TodoRow } from '../../../entities/todo-row.ts';
import type { Reader } from '../../database/database.ts';
import { todoJson } from '../../formats/json/todo.ts';
import { changed, show } from '../../http/answers.ts';
import { idIn, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { checkMayEdit } from '../../store/lists.ts';
import { nextOnShelf } from '../../store/positions.ts';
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

async function isFirst(db: Reader, todo: TodoRow): Promise<boolean> {
  const { id, headId, parentId, position, status } = todo;
  if (!headId)
    return !(await nextOnShelf(db, todo, { from: todo, isUp: true, statuses: [status] }));
  const earlier = await db.query(sql`
    select 1 from todos
    where head_id = ${headId} and parent_id = ${parentId} and (position, id) < (${position}, ${id}) limit 1`);
  return earlier.length === 0;
}

// A row's menu as a page of its own. The page script opens the copy that each list page holds.
orderRoutes.get('/todos/:id/actions', async (visit) => {
  const todo = await todoAloneIn(visit);
  checkMayEdit(todo.list);
  return show({
    title: `Actions for ${todo.title}`,
    template: 'order/actions',
    data: async () => ({
      todo,
      isFirst: await isFirst(visit.db, todo),
      sections: await sectionsOf(visit.db, [todo.listId]),
      returnTo: pageOfRow(visit, todo.id) ?? `/lists/${todo.listId}`,
    }),
  });
});
