import { type NumberedSubTodo, numberedSubTodos } from '../../../../entities/outline.ts';
import { subTodoJson } from '../../../formats/json/todo.ts';
import { type Changed, changed, show } from '../../../http/answers.ts';
import { idIn, parse } from '../../../http/input.ts';
import type { AppRequest } from '../../../http/request.ts';
import { Routes } from '../../../http/routes.ts';
import { undoable } from '../../../http/undoable.ts';
import type { Change } from '../../../store/change.ts';
import { newSubTodo, subTodoEdit } from '../input.ts';
import { todoIn } from '../load.ts';
import { todoPageData } from '../page.ts';
import {
  addSubTodo,
  deleteSubTodo,
  editSubTodo,
  type SubTodoAddress,
  subTodoWithId,
} from './actions.ts';

export const subTodoRoutes = new Routes();

const all = '/todos/:id/subtodos';
const one = `${all}/:subId`;

function addressIn(request: AppRequest): SubTodoAddress {
  return { todoId: idIn(request), subId: idIn(request, 'subId') };
}

async function answer(
  request: AppRequest,
  action: (change: Change) => Promise<NumberedSubTodo>,
  isNew = false,
): Promise<Changed> {
  const { outcome, ...change } = await undoable(request, action);
  const location = `/todos/${outcome.todoId}`;
  const created = isNew ? `${location}/subtodos/${outcome.subTodoId}` : undefined;
  const payload = { subTodo: subTodoJson(outcome, request.moment.zone) };
  return changed({ ...change, payload, location, created, row: `todo-${outcome.id}` });
}

subTodoRoutes.get(all, async (request) => {
  const todo = await todoIn(request);
  return show({
    title: todo.title,
    message: 'Subtodos',
    template: 'todos/show',
    payload: () => ({
      subTodos: numberedSubTodos(todo).map((sub) => subTodoJson(sub, request.moment.zone)),
    }),
    data: (page) => todoPageData(request, todo, page),
  });
});

subTodoRoutes.post(all, { form: { id: 'new-subtodo-form', page: '/todos/:id' } }, (request) => {
  const [todoId, input] = [idIn(request), parse(newSubTodo, request.body)];
  return answer(request, (change) => addSubTodo(change, todoId, input), true);
});

subTodoRoutes.get(one, async (request) => {
  const subTodo = subTodoWithId(numberedSubTodos(await todoIn(request)), idIn(request, 'subId'));
  return show({
    title: subTodo.title,
    message: 'Subtodo',
    template: 'todos/show',
    payload: () => ({ subTodo: subTodoJson(subTodo, request.moment.zone) }),
    data: async (page) => todoPageData(request, await todoIn(request, subTodo.id), page),
  });
});

subTodoRoutes.put(one, (request) => {
  const [address, input] = [addressIn(request), parse(subTodoEdit, request.body)];
  return answer(request, (change) => editSubTodo(change, address, input));
});

subTodoRoutes.delete(one, (request) => {
  return answer(request, (change) => deleteSubTodo(change, addressIn(request)));
});

subTodoRoutes.put(`${one}/complete`, (request) => {
  return answer(request, (change) =>
    editSubTodo(change, addressIn(request), { status: 'complete' }),
  );
});

subTodoRoutes.delete(`${one}/complete`, (request) => {
  return answer(request, (change) =>
    editSubTodo(change, addressIn(request), { status: 'incomplete' }),
  );
});
