// A subtodo is a todo, and these are the todos' own actions, reached through a todo above it.
import { toWhole, under } from '../../../../entities/family.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { type SubTodoEntry, entriesUnder } from '../../../../entities/outline.ts';
import { notFound } from '../../../runtime/errors.ts';
import type { Change } from '../../../store/change.ts';
import { quoted } from '../../../text/phrases.ts';
import { applyEdit, createTodo, saved } from '../actions.ts';
import type { TodoEdit } from '../input.ts';
import { editSummary } from '../summaries.ts';

export interface SubTodoAddress {
  todoId: number;
  subId: number;
}

/** By its id in `subTodos`, or else by its own. */
export function entryWithId(entries: SubTodoEntry[], id: number): SubTodoEntry {
  const entry =
    entries.find(({ entryId }) => entryId === id) ?? entries.find((each) => each.id === id);
  if (!entry) throw notFound('subtodo');
  return entry;
}

async function load(
  change: Change,
  { todoId, subId }: SubTodoAddress,
): Promise<[SubTodoEntry, Todo]> {
  const todo = await change.todo(todoId);
  const entry = entryWithId(entriesUnder(toWhole(todo)), subId);
  return [entry, under(todo).find(({ id }) => id === entry.id)!];
}

export async function addSubTodo(
  change: Change,
  todoId: number,
  input: TodoEdit & { title: string },
): Promise<SubTodoEntry> {
  const { subTodos: _none, ...todo } = await createTodo(change, { ...input, parentId: todoId });
  return { ...todo, todoId, entryId: todo.id, depth: 1 };
}

export async function editSubTodo(
  change: Change,
  address: SubTodoAddress,
  input: TodoEdit,
): Promise<SubTodoEntry> {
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
): Promise<SubTodoEntry> {
  const [entry, todo] = await load(change, address);
  todo.trash(change.now);
  change.summary = `Deleted ${quoted(todo.title)}.`;
  await change.save();
  return { ...entry, ...todo.toState() };
}
