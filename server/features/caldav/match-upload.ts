// Finds the todo for an upload to a new name: one from the trash, a next occurrence, or a new one.
import { NO_SECTION } from '../../../entities/todo-values.ts';
import { Todo } from '../../../entities/todo.ts';
import { DAY_MS } from '../../calendar/days.ts';
import { isSameDue } from '../../calendar/due.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import { type TodoIdentity, untouchedOccurrenceId } from '../../store/caldav/lookups.ts';
import type { Change } from '../../store/change.ts';
import { restoreInPlace } from '../todos/placement.ts';
import { deletedForMove } from './moved-todos.ts';
import { leaveChildren } from './place-upload.ts';

async function fromTrash(change: Change, id: number, listId: number): Promise<Todo> {
  const todo = await change.todo(id, { trashToo: true });
  const isFromDeletedList = change.lists.find(todo.listId)?.deletedAt;
  await restoreInPlace(change, todo);
  if (todo.listId === listId) return todo;
  if (!isFromDeletedList) leaveChildren(todo);
  todo.moveTo(listId, NO_SECTION);
  return todo;
}

/** Some clients make a repeat's next occurrence themselves. This finds the one that Ticklist made too. */
async function matchingOccurrence(
  change: Change,
  listId: number,
  { title, due, rule, completedAt }: Upload,
): Promise<Todo | undefined> {
  if (!due || completedAt !== null) return undefined;
  const id = await untouchedOccurrenceId(change.tx, listId, title);
  const next = id ? await change.todo(id) : undefined;
  if (!next?.due) return undefined;
  // After an overdue occurrence, Ticklist skips the dates that have passed, and a client may not.
  const isFresh =
    change.now - next.createdAt < DAY_MS && rule === next.repeat && due.day < next.due.day;
  return isFresh || isSameDue(due, next.due) ? next : undefined;
}

export function draftFor(
  change: Change,
  listId: number,
  { title, uid, createdAt = change.now }: Upload,
): Todo {
  const made = createdAt > 0 ? Math.min(createdAt, change.now) : change.now;
  return Object.assign(change.add(Todo.create(title, listId, change.userId, made)), { uid });
}

/** `known` are the user's todos of the same UID, none of which lives in this list. */
export async function todoForNewName(
  change: Change,
  listId: number,
  upload: Upload,
  known: TodoIdentity[],
): Promise<Todo> {
  const trashed =
    known.find((each) => each.listId === listId) ?? known.find(({ deletedAt }) => deletedAt);
  const trashedId = trashed?.id ?? (await deletedForMove(change, listId, upload));
  const old = trashedId
    ? await fromTrash(change, trashedId, listId)
    : await matchingOccurrence(change, listId, upload);
  const todo = old ?? draftFor(change, listId, upload);
  if (!trashed) Object.assign(todo, { uid: upload.uid, twinMark: null });
  // A client moves a todo by uploading it here and deleting it there, which would lose these fields.
  const original = known.find(({ deletedAt }) => !deletedAt);
  if (original) {
    const { assigneeId, turns, turnOf, reminders, series } = await change.todo(original.id);
    Object.assign(todo, { assigneeId, turns, turnOf, reminders });
    if (series && upload.due) todo.repeatAs(series);
  }
  return todo;
}
