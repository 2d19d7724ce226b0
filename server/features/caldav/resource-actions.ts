// What a PUT, a DELETE and a MOVE do to todos. Each checks its preconditions inside its transaction.
import { resourceName, resourceUid } from '../../../entities/caldav-resource.ts';
import { NO_SECTION } from '../../../entities/todo-values.ts';
import type { Todo } from '../../../entities/todo.ts';
import { passTurn } from '../../../entities/turns.ts';
import { PreconditionError } from '../../formats/caldav/errors.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import { HttpError } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import type { Calendar } from '../../store/caldav/calendars.ts';
import {
  formerlyNamed,
  movedAway,
  type TodoIdentity,
  todosWithUid,
} from '../../store/caldav/lookups.ts';
import type { Change } from '../../store/change.ts';
import { idsOf } from '../../store/lists.ts';
import { quoted } from '../../text/strings.ts';
import { type Addresses, nothingHere } from './addresses.ts';
import { applyUpload } from './apply-upload.ts';
import { versionBeforeStep } from './earlier-version.ts';
import { baseOfUpload, type Fetched } from './last-fetched.ts';
import { draftFor, todoForNewName } from './match-upload.ts';
import { finishMove, uploadedForMove } from './moved-todos.ts';
import { adoptAwaiting, leaveChildren } from './place-upload.ts';
import { changedSince, checkPreconditions, type Client, matches } from './preconditions.ts';
import { parentUidOf, type Resource, resourceNamed, resourceOf } from './resources.ts';

/** A resource's address, once its calendar has been found. */
export interface Target {
  calendar: Calendar;
  name: string;
  /** For an error that points to another resource of the calendar. */
  addresses: Addresses;
}

/** Checks that the user may edit the list, and gives the resource that is there now. */
function resourceToEdit(
  { tx, userId, lists }: Change,
  { calendar, name }: Target,
): Promise<Resource | undefined> {
  return resourceNamed({ db: tx, userId, listId: lists.toEdit(calendar.id).id }, name);
}

function uidConflict({ addresses, calendar }: Target, name: string): PreconditionError {
  const message = 'In a list, a UID has one name and a name has one UID.';
  return new PreconditionError(
    409,
    'c:no-uid-conflict',
    message,
    addresses.of(calendar.segment, name),
  );
}

/** Gives the user's todos of this UID, and throws if one that is not `allowed` is in the target's list. */
async function checkUid(
  change: Change,
  target: Target,
  uid: string,
  allowed: (number | undefined)[] = [],
): Promise<TodoIdentity[]> {
  const known = await todosWithUid(change.tx, idsOf(change.lists.editable), uid);
  const other = known.find(
    ({ id, listId, deletedAt }) =>
      listId === target.calendar.id && !deletedAt && !allowed.includes(id),
  );
  if (other) throw uidConflict(target, resourceName(other));
  return known;
}

function giveName(todo: Todo, name: string): void {
  if (resourceName(todo) !== name) todo.davName = name;
}

async function addOccurrences(
  change: Change,
  series: Todo,
  { occurrences }: Upload,
): Promise<void> {
  for (const occurrence of occurrences) {
    await pace();
    if ((await todosWithUid(change.tx, [series.listId], occurrence.uid)).length > 0) continue;
    const todo = draftFor(change, series.listId, occurrence);
    Object.assign(todo, { assigneeId: series.assigneeId, sectionId: series.sectionId });
    await applyUpload(change, todo, occurrence);
    if (todo.status === 'complete') passTurn(series);
  }
}

/** `held` is what the client has afterwards, until it fetches the resource again. */
export async function putResource(
  change: Change,
  client: Client,
  target: Target,
  upload: Upload,
): Promise<{ isNew: boolean; stored: Resource; held: Fetched }> {
  const { calendar, name } = target;
  const served = await resourceToEdit(change, target);
  const existing = served && (await change.todo(served.id));
  const earlier = existing && (await versionBeforeStep(change, client, existing, upload));
  const hasEarlier = earlier && (!client.ifMatch || matches(client.ifMatch, earlier.resource));
  checkPreconditions(client, hasEarlier ? earlier.resource : served);
  if (served && served.fields.uid !== upload.uid) throw uidConflict(target, name);
  if (!served && client.ifNoneMatch !== '*' && (await movedAway(change.tx, calendar.id, name)))
    throw changedSince();
  const todo =
    existing ??
    (await todoForNewName(change, calendar.id, upload, await checkUid(change, target, upload.uid)));
  giveName(todo, name);
  const base = served && (baseOfUpload(client, served) ?? (hasEarlier ? earlier.resource : served));
  await applyUpload(change, todo, upload, served && base && { current: served, base });
  // It was done before the repeat above it went on, so only its next occurrence belongs there.
  if (earlier?.formerParent && todo.status === 'complete')
    todo.moveUnder(earlier.formerParent, todo.position);
  await addOccurrences(change, todo, upload);
  await adoptAwaiting(change, todo);
  // Nothing is left of a series whose every occurrence is a todo of its own.
  if (upload.nextDue === null && upload.occurrences.length > 0) todo.trash(change.now);
  change.summary = `${served ? 'Saved' : 'Added'} ${quoted(todo.title)} from another app.`;
  await change.save();
  const stored = resourceOf(todo.toState(), parentUidOf(todo), change.userId);
  const reminderIds = stored.reminderIds.filter(
    (id) => !served?.reminderIds.includes(id) || base?.reminderIds.includes(id),
  );
  return { isNew: !served, stored, held: { text: upload.sent, reminderIds } };
}

async function trash(change: Change, todo: Todo, moved: Todo | undefined): Promise<void> {
  todo.trash(change.now);
  change.summary = `Moved ${quoted(todo.title)} to the trash from another app.`;
  await (moved ? finishMove(change, todo, moved) : change.save());
}

/** A subtodo that went to the trash with its parent is detached, so that it is not restored with it. */
async function deleteTrashedSubTodo(change: Change, { id }: Calendar, name: string): Promise<void> {
  const former = await formerlyNamed(change.tx, id, name);
  const todo =
    former?.deletedAt && former.listId === id && (await change.todo(former.id, { trashToo: true }));
  if (!todo || !todo.parent) throw nothingHere();
  await trash(change, todo, await uploadedForMove(change, todo));
}

export async function deleteResource(
  change: Change,
  client: Client,
  target: Target,
): Promise<void> {
  const served = await resourceToEdit(change, target);
  if (!served) return deleteTrashedSubTodo(change, target.calendar, target.name);
  checkPreconditions(client, served);
  const todo = await change.todo(served.id);
  const moved = await uploadedForMove(change, todo);
  // If the todo lives on in another list, the client is moving it, and its subtodos may follow later.
  const known = await todosWithUid(change.tx, idsOf(change.lists.live), served.fields.uid);
  if (moved || known.some(({ id, deletedAt }) => id !== todo.id && !deletedAt)) leaveChildren(todo);
  await trash(change, todo, moved);
}

export async function moveResource(
  change: Change,
  client: Client,
  { from, to, mayOverwrite }: { from: Target; to: Target; mayOverwrite: boolean },
): Promise<{ isNew: boolean }> {
  const [fromId, listId] = [from.calendar.id, to.calendar.id];
  const served = await resourceToEdit(change, from);
  const replaced = await resourceToEdit(change, to);
  // A subtodo has gone along with its parent by the time that the client moves it.
  const moved = served ? undefined : await movedAway(change.tx, fromId, from.name);
  const id = served?.id ?? (moved?.listId === listId && listId !== fromId ? moved.id : undefined);
  if (!id) throw nothingHere();
  if (served) checkPreconditions(client, served);
  const todo = await change.todo(id);
  const isReplacing = replaced && replaced.id !== id;
  if (isReplacing && !mayOverwrite)
    throw new HttpError(412, 'There is a task at the destination already.');
  await checkUid(change, to, resourceUid(todo), [id, replaced?.id]);
  if (todo.listId !== listId) {
    todo.moveTo(listId, NO_SECTION);
    todo.awaitedUid = served?.fields.parent ?? null;
  }
  if (isReplacing) (await change.todo(replaced.id)).trash(change.now);
  giveName(todo, to.name);
  await adoptAwaiting(change, todo);
  change.summary = `Moved ${quoted(todo.title)} to ${quoted(to.calendar.name)} from another app.`;
  await change.save();
  return { isNew: !isReplacing };
}
