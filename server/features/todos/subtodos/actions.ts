// A subtodo is a todo, and these are the todos' own actions, reached through a todo above it.
import { toWhole, under } from '../../../../entities/family.ts';
import { type NumberedSubTodo, numberedSubTodos } from '../../../../entities/outline.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { notFound } from '../../../runtime/errors.ts';
import type { Change } from '../../../store/change.ts';
import { quoted } from '../../../text/strings.ts';
import { applyEdit, createTodo, saved } from '../actions.ts';
import { editSummary } from '../edit-summary.ts';
import type { TodoEdit } from '../input.ts';

export interface SubTodoAddress {
  todoId: number;
  subId: number;
}

/** By its id in `subTodos`, or else by its own. */
export function subTodoWithId(entries: NumberedSubTodo[], id: number): NumberedSubTodo {
  const entry =
    entries.find(({ subTodoId }) => subTodoId === id) ?? entries.find((each) => each.id === id);
  if (!entry) throw notFound('subtodo');
  return entry;
}

async function load(
  change: Change,
  { todoId, subId }: SubTodoAddress,
): Promise<[NumberedSubTodo, Todo]> {
  const todo = await change.todo(todoId);
  const entry = subTodoWithId(numberedSubTodos(toWhole(todo)), subId);
  return [entry, under(todo).find(({ id }) => id === entry.id)!];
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
  const [entry, todo] = await load(change, address);
  const before = todo.toState();
  await applyEdit(change, todo, input);
  const ticked = input.status === 'complete' ? 'Completed' : 'Reopened';
  change.summary =
    input.title === undefined && input.status
      ? `${ticked} ${quoted(todo.title)}.`
      : editSummary(change, before, todo, input);
  await saved(change, todo, input.status);
  return { ...entry, ...todo.toState() };
}

export async function deleteSubTodo(
  change: Change,
  address: SubTodoAddress,
): Promise<NumberedSubTodo> {
  const [entry, todo] = await load(change, address);
  todo.trash(change.now);
  change.summary = `Deleted ${quoted(todo.title)}.`;
  await change.save();
  return { ...entry, ...todo.toState() };
}
