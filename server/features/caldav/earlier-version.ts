// Ticking or skipping a repeat changes its open subtodos, whose own uploads may be next in the same sync.
// Refusing those for their old ETag would lose what the user did, so this works out what the app has.
import { above } from '../../../entities/family.ts';
import type { TodoState } from '../../../entities/todo-row.ts';
import { TIER } from '../../../entities/todo-values.ts';
import type { Todo } from '../../../entities/todo.ts';
import { dayNumber } from '../../calendar/days.ts';
import { dueOn } from '../../calendar/due.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import { todosWithUid } from '../../store/caldav/lookups.ts';
import type { Change } from '../../store/change.ts';
import { SYNC_MS } from './apply-dates.ts';
import type { Client } from './preconditions.ts';
import { parentUidOf, type Resource, resourceOf } from './resources.ts';

export interface EarlierVersion {
  resource: Resource;
  /** The done occurrence that the subtodo has left for the next one. */
  formerParent?: Todo;
}

/** The done occurrence that an upload still names as the parent of a subtodo that repeats. */
async function formerParentOf(change: Change, todo: Todo, uid: string): Promise<Todo | undefined> {
  const named = (await todosWithUid(change.tx, [todo.listId], uid)).find((each) => !each.deletedAt);
  const parent = named && (await change.todo(named.id));
  if (!parent || parent.title !== todo.parent?.title) return undefined;
  const isDone = parent.status === 'complete' || parent.tier === TIER.underDone;
  return isDone && ![parent, ...above(parent)].includes(todo) ? parent : undefined;
}

/** The subtodo's dates before they went along with a repeat that has just moved on. */
function datesBefore(todo: Todo, { due }: Upload, now: number): Partial<TodoState> | undefined {
  const hasMovedOn = above(todo).some(
    ({ repeat, editedAt }) => repeat && now - (editedAt ?? 0) < SYNC_MS,
  );
  if (!hasMovedOn || !due || !todo.due || todo.repeat) return undefined;
  const { day, instant } = dueOn(due.day, todo.due.time, todo.due.zone);
  const days = dayNumber(day) - dayNumber(todo.due.day);
  const startsOn = todo.start ? dayNumber(todo.start) + days : null;
  return { dueDay: day, dueKey: instant ?? dayNumber(day), startsOn };
}

export async function versionBeforeStep(
  change: Change,
  client: Client,
  todo: Todo,
  upload: Upload,
): Promise<EarlierVersion | undefined> {
  const { parent: uid } = upload;
  if (!uid || !todo.parent || client.ifMatch === '*') return undefined;
  const resourceWith = (fields: Partial<TodoState>): Resource =>
    resourceOf({ ...todo.toState(), ...fields }, uid, change.userId);
  const isOpen = todo.status === 'incomplete';
  if (uid !== parentUidOf(todo)) {
    const formerParent =
      isOpen && todo.repeat ? await formerParentOf(change, todo, uid) : undefined;
    return formerParent && { resource: resourceWith({}), formerParent };
  }
  if (isOpen && todo.nextId) return { resource: resourceWith({ nextId: null }) };
  // Only an ETag can show that the app's date is the old one, and not one that its user has chosen.
  const dates = client.ifMatch ? datesBefore(todo, upload, change.now) : undefined;
  return dates && { resource: resourceWith(dates) };
}
