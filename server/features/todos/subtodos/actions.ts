// A subtodo is a todo, and these are the todos' own actions, reached through a todo above it.
import { toWhole, under } from '../../../../entities/family.ts';
import { type NumberedSubTodo, numberedSubTodos } from '../../../../entities/outline.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { notFound } from '../../../runtime/errors.ts';
import type { Change } from '../../../store/change.ts';
import { quoted } from '../../../text/strings.ts';
import { applyEdit, createTodo, saveTodo } from '../actions.ts';
import { editSummary } from '../edit-summary.ts';
import type { TodoEdit } from '../input.ts';

interface SubTodoAddress {
  /** Of the todo above it. */
  id: number;
  subId: number;
}

/** By its id in `subTodos`, or else by its own. */
export function subTodoWithId(subTodos: NumberedSubTodo[], id: number): NumberedSubTodo {
  const numbered =
    subTodos.find(({ subTodoId }) => subTodoId === id) ?? subTodos.find((each) => each.id === id);
  if (!numbered) throw notFound('subtodo');
  return numbered;
}

async function load(
  change: Change,
  { id: todoId, subId }: SubTodoAddress,
): Promise<[NumberedSubTodo, Todo]> {
  const todo = await change.todo(todoId);
  const numbered = subTodoWithId(numberedSubTodos(toWhole(todo)), subId);
  return [numbered, under(todo).find(({ id }) => id === numbered.id)!];
}

export async function addSubTodo(
  change: Change,
  todoId: number,
  input: TodoEdit & { title: string },
): Promise<NumberedSubTodo> {
  const { subTodos: _none, ...todo } = await createTodo(change, { ...input, parentId: todoId });
  return { ...todo, todoId, subTodoId: todo.id, depth: 1 };
}

export async function editSubTodo(
  change: Change,
  address: SubTodoAddress,
  input: TodoEdit,
): Promise<NumberedSubTodo> {
  const [numbered, todo] = await load(change, address);
  const before = todo.toState();
  await applyEdit(change, todo, input);
  await saveTodo(change, todo, input.status);
  change.summary = await editSummary(change, before, todo, input);
  return { ...numbered, ...todo.toState() };
}

export async function deleteSubTodo(
  change: Change,
  address: SubTodoAddress,
): Promise<NumberedSubTodo> {
  const [numbered, todo] = await load(change, address);
  todo.trash(change.now);
  change.summary = `Moved ${quoted(todo.title)} to the trash.`;
  await change.save();
  return { ...numbered, ...todo.toState() };
}
