import { entriesUnder, type SubTodoEntry } from '../../../../entities/outline.ts';
import { subTodoJson } from '../../../formats/json/todo.ts';
import { type Changed, changed, show } from '../../../http/answers.ts';
import { idIn, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import type { Visit } from '../../../http/visit.ts';
import type { Change } from '../../../store/change.ts';
import { undoable } from '../../undo/undoable.ts';
import { newSubTodo, subTodoEdit } from '../input.ts';
import { todoPageData } from '../page.ts';
import { todoIn } from '../whole-todo.ts';
import {
  addSubTodo,
  deleteSubTodo,
  editSubTodo,
  entryWithId,
  type SubTodoAddress,
} from './actions.ts';

export const subTodoRoutes = new Routes();

const all = '/todos/:id/subtodos';
const one = `${all}/:subId`;

function addressIn(visit: Visit): SubTodoAddress {
  return { todoId: idIn(visit), subId: idIn(visit, 'subId') };
}

async function answer(
  visit: Visit,
  action: (change: Change) => Promise<SubTodoEntry>,
  isNew = false,
): Promise<Changed> {
  const { outcome, ...change } = await undoable(visit, action);
  const location = `/todos/${outcome.todoId}`;
  const created = isNew ? `${location}/subtodos/${outcome.entryId}` : undefined;
  const payload = { subTodo: subTodoJson(outcome, visit.moment.zone) };
  return changed({ ...change, payload, location, created, row: `todo-${outcome.id}` });
}

subTodoRoutes.get(all, async (visit) => {
  const todo = await todoIn(visit);
  return show({
    title: todo.title,
    message: 'Subtodos',
    template: 'todos/show',
    payload: () => ({
      subTodos: entriesUnder(todo).map((sub) => subTodoJson(sub, visit.moment.zone)),
    }),
    data: (page) => todoPageData(visit, todo, page),
  });
});

subTodoRoutes.post(all, { form: { id: 'new-subtodo-form', page: '/todos/:id' } }, (visit) => {
  const [todoId, input] = [idIn(visit), parse(newSubTodo, visit.body)];
  return answer(visit, (change) => addSubTodo(change, todoId, input), true);
});

subTodoRoutes.get(one, async (visit) => {
  const subTodo = entryWithId(entriesUnder(await todoIn(visit)), idIn(visit, 'subId'));
  return show({
    title: subTodo.title,
    message: 'Subtodo',
    template: 'todos/show',
    payload: () => ({ subTodo: subTodoJson(subTodo, visit.moment.zone) }),
    data: async (page) => todoPageData(visit, await todoIn(visit, subTodo.id), page),
  });
});

subTodoRoutes.put(one, (visit) => {
  const [address, input] = [addressIn(visit), parse(subTodoEdit, visit.body)];
  return answer(visit, (change) => editSubTodo(change, address, input));
});

subTodoRoutes.delete(one, (visit) => {
  return answer(visit, (change) => deleteSubTodo(change, addressIn(visit)));
});

subTodoRoutes.put(`${one}/complete`, (visit) => {
  return answer(visit, (change) => editSubTodo(change, addressIn(visit), { status: 'complete' }));
});

subTodoRoutes.delete(`${one}/complete`, (visit) => {
  return answer(visit, (change) => editSubTodo(change, addressIn(visit), { status: 'incomplete' }));
});
