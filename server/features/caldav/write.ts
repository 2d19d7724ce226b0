// What PUT, DELETE and MOVE of a resource share. Each is one `Change`, with its preconditions
// checked inside.
import { resourceName } from '../../../entities/caldav-resource.ts';
import type { Todo } from '../../../entities/todo.ts';
import { Unmet } from '../../formats/resource/refusals.ts';
import { HttpError } from '../../runtime/errors.ts';
import type { Change } from '../../store/change.ts';
import { idsOf } from '../../store/lists.ts';
import type { Calendar } from './calendars.ts';
import type { DavRequest } from './request.ts';
import { type Known, type Resource, resourceNamed, todosWithUid } from './resources.ts';

export const noSuchList = (): HttpError =>
  new HttpError(409, 'There is no list at this address to put a task in.');

export function toWrite(
  { tx, userId, lists }: Change,
  { id }: Calendar,
  name: string,
): Promise<Resource | undefined> {
  return resourceNamed({ db: tx, userId, listId: lists.toEdit(id).id }, name);
}

export function uidConflict({ addresses }: DavRequest, { segment }: Calendar, name: string): Unmet {
  return new Unmet(
    409,
    'c:no-uid-conflict',
    'In a list, a UID has one name and a name has one UID.',
    addresses.of(segment, name),
  );
}

/** All that the user may edit and that has this UID. In this list only those in `allowed` may live. */
export async function checkUid(
  request: DavRequest,
  change: Change,
  calendar: Calendar,
  uid: string,
  allowed: unknown[] = [],
): Promise<Known[]> {
  const known = await todosWithUid(change.tx, idsOf(change.lists.editable), uid);
  const other = known.find(
    ({ id, listId, deletedAt }) => listId === calendar.id && !deletedAt && !allowed.includes(id),
  );
  if (other) throw uidConflict(request, calendar, resourceName(other));
  return known;
}

export function giveName(todo: Todo, name: string): void {
  if (resourceName(todo) !== name) todo.davName = name;
}
