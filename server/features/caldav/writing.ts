// PUT, DELETE and MOVE of a resource. Each is one `Change`, with its preconditions checked inside.
import { resourceName, resourceUid } from '../../../entities/resource.ts';
import type { Todo } from '../../../entities/todo.ts';
import { NO_SECTION } from '../../../entities/todo-fields.ts';
import { momentAt } from '../../calendar/due.ts';
import type { Upload } from '../../formats/resource/read.ts';
import { Unmet } from '../../formats/resource/refusals.ts';
import { Refusal } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { idsOf } from '../../store/lists.ts';
import { quoted } from '../../text/phrases.ts';
import { nothingHere } from './addresses.ts';
import { applyUpload, parentUidOf } from './applying.ts';
import { arrivalFor, draftFor } from './arriving.ts';
import { uploadBody } from './bodies.ts';
import { type Calendar, openCalendar } from './calendars.ts';
import { baseOfUpload } from './fetched.ts';
import { adoptAwaiting, leaveChildren } from './placing.ts';
import { changedSince, checkPreconditions } from './preconditions.ts';
import {
  type Known,
  formerlyNamed,
  movedAway,
  type Resource,
  resourceNamed,
  resourceOf,
  todosWithUid,
} from './resources.ts';
import { type DavVisit, inChange } from './visit.ts';

const noSuchList = (): Refusal =>
  new Refusal(409, 'There is no list at this address to put a task in.');

function toWrite(
  { tx, userId, lists }: Change,
  { id }: Calendar,
  name: string,
): Promise<Resource | undefined> {
  return resourceNamed({ db: tx, userId, listId: lists.toEdit(id).id }, name);
}

function uidConflict({ addresses }: DavVisit, { segment }: Calendar, name: string): Unmet {
  return new Unmet(
    409,
    'c:no-uid-conflict',
    'In a list, a UID has one name and a name has one UID.',
    addresses.of(segment, name),
  );
}

/** All that the user may edit and that has this UID. In this list only those in `allowed` may live. */
async function checkUid(
  visit: DavVisit,
  change: Change,
  calendar: Calendar,
  uid: string,
  allowed: unknown[] = [],
): Promise<Known[]> {
  const known = await todosWithUid(change.tx, idsOf(change.lists.editable), uid);
  const other = known.find(
    ({ id, listId, deletedAt }) => listId === calendar.id && !deletedAt && !allowed.includes(id),
  );
  if (other) throw uidConflict(visit, calendar, resourceName(other));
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
  }
}

export async function put(visit: DavVisit, name: string): Promise<void> {
  const { ctx, moment } = visit;
  const calendar = await openCalendar(visit, undefined, noSuchList);
  const { upload, sent } = await uploadBody(visit);
  // A repeat goes on from when it was completed, however much later the phone syncs.
  const made = momentAt(
    Math.min(upload.completedAt ?? moment.now, moment.now),
    moment.zone,
    moment,
  );
  const { served, stored } = await inChange(
    visit,
    async (change) => {
      const served = await toWrite(change, calendar, name);
      checkPreconditions(ctx, served);
      if (served && served.fields.uid !== upload.uid) throw uidConflict(visit, calendar, name);
      if (
        !served &&
        ctx.get('If-None-Match') !== '*' &&
        (await movedAway(change.tx, calendar.id, name))
      )
        throw changedSince();
      const todo = served
        ? await change.todo(served.id)
        : await arrivalFor(
            change,
            calendar.id,
            upload,
            await checkUid(visit, change, calendar, upload.uid),
          );
      giveName(todo, name);
      await applyUpload(
        change,
        todo,
        upload,
        served && { current: served, base: baseOfUpload(visit, served) },
      );
      await addOccurrences(change, todo, upload);
      await adoptAwaiting(change, todo);
      // Nothing is left of a series whose every occurrence is a todo of its own.
      if (upload.goesOn === null && upload.occurrences.length > 0) todo.trash(change.now);
      change.summary = `${served ? 'Saved' : 'Added'} ${quoted(todo.title)} from another app.`;
      await change.save();
      return { served, stored: resourceOf(todo.toState(), parentUidOf(todo), change.userId) };
    },
    { made },
  );
  ctx.body = null;
  ctx.status = served ? 204 : 201;
  if (sent.equals(Buffer.from(stored.text))) ctx.etag = stored.etag;
}

/** One that went to the trash with its parent. Deleted in its own right, it does not come back with it. */
async function removeCarried(change: Change, { id }: Calendar, name: string): Promise<void> {
  const former = await formerlyNamed(change.tx, id, name);
  const todo =
    former?.deletedAt && former.listId === id && (await change.todo(former.id, { trashToo: true }));
  if (!todo || !todo.parent) throw nothingHere();
  todo.trash(change.now);
  change.summary = `Moved ${quoted(todo.title)} to the trash from another app.`;
  await change.save();
}

export async function remove(visit: DavVisit, name: string): Promise<void> {
  const calendar = await openCalendar(visit);
  await inChange(visit, async (change) => {
    const served = await toWrite(change, calendar, name);
    if (!served) return removeCarried(change, calendar, name);
    checkPreconditions(visit.ctx, served);
    const [todo, { uid }] = [await change.todo(served.id), served.fields];
    // One that lives on in another list is being moved, and its subtodos may not have followed yet.
    const known = await todosWithUid(change.tx, idsOf(change.lists.live), uid);
    if (known.some(({ id, deletedAt }) => id !== todo.id && !deletedAt)) leaveChildren(todo);
    todo.trash(change.now);
    change.summary = `Moved ${quoted(todo.title)} to the trash from another app.`;
    await change.save();
  });
  visit.ctx.status = 204;
}

export async function move(visit: DavVisit, name: string): Promise<void> {
  const { ctx } = visit;
  if (!ctx.get('Destination')) throw new Refusal(400, 'A MOVE needs a Destination.');
  const destination = visit.addresses.read(ctx.get('Destination'));
  const from = await openCalendar(visit);
  if (destination?.kind !== 'resource') throw noSuchList();
  const to = await openCalendar(visit, destination.segment, noSuchList);
  if (to.id === from.id && destination.name === name)
    throw new Refusal(403, 'It is there already.');
  ctx.status = await inChange(visit, async (change) => {
    const [served, replaced] = [
      await toWrite(change, from, name),
      await toWrite(change, to, destination.name),
    ];
    // A subtodo has gone along with its parent by the time that the client moves it.
    const carried = served ? undefined : await movedAway(change.tx, from.id, name);
    const id =
      served?.id ?? (carried?.listId === to.id && to.id !== from.id ? carried.id : undefined);
    if (!id) throw nothingHere();
    if (served) checkPreconditions(ctx, served);
    const todo = await change.todo(id);
    const isReplacing = replaced && replaced.id !== id;
    if (isReplacing && /^f$/i.test(ctx.get('Overwrite')))
      throw new Refusal(412, 'There is a task at the destination already.');
    await checkUid(visit, change, to, resourceUid(todo), [id, replaced?.id]);
    if (todo.listId !== to.id) {
      todo.moveTo(to.id, NO_SECTION);
      todo.awaitedUid = served?.fields.parent ?? null;
    }
    if (isReplacing) (await change.todo(replaced.id)).trash(change.now);
    giveName(todo, destination.name);
    await adoptAwaiting(change, todo);
    change.summary = `Moved ${quoted(todo.title)} to ${quoted(to.name)} from another app.`;
    await change.save();
    return isReplacing ? 204 : 201;
  });
}
