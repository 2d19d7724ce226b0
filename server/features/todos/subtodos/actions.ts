import type { Status, SubTodo, SubTodoRow } from '../../../../entities/sub-todo.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { LIMITS } from '../../../../entities/todo-row.ts';
import { invalid, notFound } from '../../../runtime/errors.ts';
import type { Change } from '../../../store/change.ts';
import { counted, quoted } from '../../../text/phrases.ts';
import { applyMark } from '../marks.ts';

export interface SubTodoAddress {
  todoId: number;
  subId: number;
}

export function subTodoOf<Sub extends { id: number }>(todo: { subTodos: Sub[] }, id: number): Sub {
  const subTodo = todo.subTodos.find((candidate) => candidate.id === id);
  if (!subTodo) throw notFound('subtodo');
  return subTodo;
}

async function load(change: Change, { todoId, subId }: SubTodoAddress): Promise<[Todo, SubTodo]> {
  const todo = await change.todo(todoId);
  return [todo, subTodoOf(todo, subId)];
}

async function saved(change: Change, verb: string, subTodo: SubTodo): Promise<SubTodoRow> {
  change.summary = `${verb} ${quoted(subTodo.title)}.`;
  await change.save();
  return subTodo.toRow();
}

export async function addSubTodo(
  change: Change,
  todoId: number,
  { title, mark }: { title: string; mark?: string },
): Promise<SubTodoRow> {
  const todo = await change.todo(todoId);
  if (todo.subTodos.length >= LIMITS.subTodos) {
    throw invalid({ title: `A todo can have at most ${counted(LIMITS.subTodos, 'subtodo')}.` });
  }
  const subTodo = todo.addSubTodo(title, change.now);
  applyMark(subTodo, mark);
  return saved(change, 'Added', subTodo);
}

export async function editSubTodo(
  change: Change,
  address: SubTodoAddress,
  { title, status }: { title?: string; status?: Status },
): Promise<SubTodoRow> {
  const [, subTodo] = await load(change, address);
  if (title !== undefined) subTodo.rename(title, change.now);
  if (status === 'complete') subTodo.complete(change.now);
  if (status === 'incomplete') subTodo.reopen();
  const ticked = status === 'complete' ? 'Completed' : 'Reopened';
  return saved(change, title === undefined && status ? ticked : 'Saved', subTodo);
}

export async function deleteSubTodo(change: Change, address: SubTodoAddress): Promise<SubTodoRow> {
  const [todo, subTodo] = await load(change, address);
  todo.removeSubTodo(subTodo);
  return saved(change, 'Deleted', subTodo);
}
