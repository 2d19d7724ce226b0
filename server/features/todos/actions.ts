import sql from 'sql-template-tag';
import { Todo } from '../../../entities/todo.ts';
import type { TodoState } from '../../../entities/todo-row.ts';
import { dueInWords } from '../../calendar/words.ts';
import { todoJson } from '../../formats/json/todo.ts';
import { conflict, forbidden, invalid } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { idsOf } from '../../store/lists.ts';
import { membersOf } from '../../store/members.ts';
import { counted, quoted } from '../../text/phrases.ts';
import type { TodoEdit } from './input.ts';
import { applySchedule } from './scheduling.ts';

async function isMember(change: Change, listId: number, userId: number): Promise<boolean> {
  return (await membersOf(change.tx, listId)).some((member) => member.userId === userId);
}

async function moveTodo(change: Change, todo: Todo, listId: number): Promise<void> {
  if (listId === todo.listId) return;
  todo.listId = change.lists.toEdit(listId).id;
  if (todo.assigneeId && !(await isMember(change, listId, todo.assigneeId))) todo.assigneeId = null;
}

/** Completes a todo. A repeat's next occurrence is made once, however often this is asked. */
export async function tick(change: Change, todos: Todo[]): Promise<void> {
  const successors = new Map<Todo, Todo>();
  for (const todo of todos.filter(({ status }) => status === 'incomplete')) {
    // A todo that waited in the same outbox was stored later than it was ticked.
    todo.complete(change.userId, Math.max(change.made.now, Math.min(todo.createdAt, change.now)));
    const next = todo.nextId ? null : todo.successor(change.made, change.now);
    if (next) successors.set(todo, change.add(next));
    await pace();
  }
  if (successors.size > 0) await change.assignIds();
  for (const [todo, next] of successors) todo.nextId = next.id;
}

function isUntouched(next: Todo, before: Todo): boolean {
  const steps = (todo: Todo): string => JSON.stringify(todo.subTodos.map(({ title }) => title));
  const isUnticked = next.subTodos.every(({ status }) => status === 'incomplete');
  return (
    next.version === 1 &&
    next.listId === before.listId &&
    isUnticked &&
    steps(next) === steps(before)
  );
}

/** Reopens a todo. Its next occurrence goes again if nobody has touched that yet. */
export async function untick(change: Change, todos: Todo[]): Promise<void> {
  const done = todos.filter(({ status }) => status === 'complete');
  const successors = await change.unchecked(done.flatMap(({ nextId }) => nextId ?? []));
  for (const todo of done) {
    const next = successors.find(({ id }) => id === todo.nextId);
    if (next && isUntouched(next, todo)) {
      change.remove(next);
      todo.nextId = null;
    }
    todo.reopen();
  }
}

/** A todo whose list has been deleted comes back in the Inbox. */
export async function bringBack(change: Change, todo: Todo): Promise<void> {
  todo.restore();
  if (change.lists.find(todo.listId)?.deletedAt)
    await moveTodo(change, todo, change.lists.inbox.id);
}

async function applyFields(change: Change, todo: Todo, input: TodoEdit): Promise<void> {
  const { title, description, priority, labels, listId, assigneeId } = input;
  if (title !== undefined) todo.rename(title);
  if (description !== undefined) todo.description = description ?? '';
  if (priority !== undefined) todo.prioritise(priority);
  if (labels !== undefined) todo.relabel(labels);
  applySchedule(todo, input, change.made);
  const reassigns = assigneeId !== undefined && assigneeId !== (todo.assigneeId ?? null);
  if (listId !== undefined) await moveTodo(change, todo, listId);
  if (!reassigns) return;
  if (assigneeId !== null && !(await isMember(change, todo.listId, assigneeId))) {
    throw invalid({ assigneeId: 'A todo can be assigned only to a member of its list.' });
  }
  todo.assigneeId = assigneeId;
}

export async function applyEdit(change: Change, todo: Todo, input: TodoEdit): Promise<void> {
  const before = JSON.stringify(todo.toState());
  await applyFields(change, todo, input);
  if (JSON.stringify(todo.toState()) !== before) todo.editedAt = change.now;
}

async function saved(change: Change, todo: Todo, status?: TodoEdit['status']): Promise<TodoState> {
  if (status) await (status === 'complete' ? tick : untick)(change, [todo]);
  await change.save();
  return todo.toState();
}

export async function createTodo(
  change: Change,
  input: TodoEdit & { title: string },
): Promise<TodoState> {
  const list = input.listId === undefined ? change.lists.inbox : change.lists.toEdit(input.listId);
  const todo = change.add(Todo.draft(input.title, list.id, change.userId, change.now));
  change.summary = `Added ${quoted(todo.title)}.`;
  await applyFields(change, todo, input);
  return saved(change, todo, input.status);
}

export async function editTodo(change: Change, id: number, input: TodoEdit): Promise<TodoState> {
  const todo = await change.todo(id);
  if (input.version !== undefined && input.version !== todo.version) {
    const message =
      'This todo was changed somewhere else in the meantime, so your edit is not saved.';
    throw conflict(message, { todo: todoJson(todo.toState(), change.moment.zone) });
  }
  await applyEdit(change, todo, input);
  change.summary = `Saved ${quoted(todo.title)}.`;
  return saved(change, todo, input.status);
}

export async function completeTodo(
  change: Change,
  id: number,
): Promise<{ todo: TodoState; next: TodoState | null }> {
  const todo = await change.todo(id);
  change.summary = `Completed ${quoted(todo.title)}.`;
  const state = await saved(change, todo, 'complete');
  const [next] = state.nextId ? await change.unchecked([state.nextId]) : [];
  const isVisible = next && !next.deletedAt && change.lists.find(next.listId);
  return { todo: state, next: isVisible ? next.toState() : null };
}

export async function reopenTodo(change: Change, id: number): Promise<TodoState> {
  const todo = await change.todo(id);
  change.summary = `Reopened ${quoted(todo.title)}.`;
  return saved(change, todo, 'incomplete');
}

export async function skipTodo(change: Change, id: number): Promise<TodoState> {
  const todo = await change.todo(id);
  if (!todo.repeat) throw invalid({ repeat: 'Only a repeating todo can be skipped.' });
  if (todo.status === 'complete') throw conflict('This one is done already. Skip the next one.');
  if (!todo.skip(change.made))
    throw conflict('This is the last of its series. Complete or delete it instead.');
  todo.editedAt = change.now;
  change.summary = `Skipped ${quoted(todo.title)}. Next due ${dueInWords(todo.due!, change.moment).words}.`;
  return saved(change, todo);
}

export async function deleteTodo(change: Change, id: number): Promise<void> {
  const todo = await change.todo(id);
  todo.trash(change.now);
  change.summary = `Moved ${quoted(todo.title)} to the trash.`;
  await change.save();
}

export async function restoreTodo(change: Change, id: number): Promise<TodoState> {
  const todo = await change.todo(id, { trashToo: true });
  await bringBack(change, todo);
  change.summary = `Restored ${quoted(todo.title)}.`;
  return saved(change, todo);
}

/** Removes for good what is in the trash of the lists that the user owns. */
export async function emptyTrash(change: Change): Promise<void> {
  const owned = change.lists.all.filter(({ role }) => role === 'owner');
  const holding = change.lists.all.filter(({ trashed }) => trashed > 0);
  if (holding.length > 0 && !holding.some((list) => owned.includes(list))) {
    throw forbidden('Only a list’s owner can empty its part of the trash.');
  }
  change.journalled = false;
  const count = await change.each(
    sql`list_id in ${change.tx.dialect.anyOf(idsOf(owned))} and deleted_at is not null`,
    (todo) => change.remove(todo),
  );
  change.summary = `Deleted ${counted(count, 'todo')} for good.`;
}
