// PUT of a resource.
import type { Todo } from '../../../entities/todo.ts';
import { momentAt } from '../../calendar/due.ts';
import type { Upload } from '../../formats/resource/read.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { quoted } from '../../text/strings.ts';
import { applyUpload, parentUidOf } from './apply-upload.ts';
import { uploadBody } from './bodies.ts';
import { openCalendar } from './calendars.ts';
import { baseOfUpload } from './last-fetched.ts';
import { arrivalFor, draftFor } from './match-upload.ts';
import { adoptAwaiting } from './place-upload.ts';
import { changedSince, checkPreconditions } from './preconditions.ts';
import { type DavRequest, inChange } from './request.ts';
import { movedAway, resourceOf, todosWithUid } from './resources.ts';
import { checkUid, giveName, noSuchList, toWrite, uidConflict } from './write.ts';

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

export async function put(request: DavRequest, name: string): Promise<void> {
  const { ctx, moment } = request;
  const calendar = await openCalendar(request, undefined, noSuchList);
  const { upload, sent } = await uploadBody(request);
  // A repeat goes on from when it was completed, however much later the phone syncs.
  const made = momentAt(
    Math.min(upload.completedAt ?? moment.now, moment.now),
    moment.zone,
    moment,
  );
  async function arrive(change: Change): Promise<Todo> {
    if (ctx.get('If-None-Match') !== '*' && (await movedAway(change.tx, calendar.id, name)))
      throw changedSince();
    const known = await checkUid(request, change, calendar, upload.uid);
    return arrivalFor(change, calendar.id, upload, known);
  }
  const { served, stored } = await inChange(
    request,
    async (change) => {
      const served = await toWrite(change, calendar, name);
      checkPreconditions(ctx, served);
      if (served && served.fields.uid !== upload.uid) throw uidConflict(request, calendar, name);
      const todo = served ? await change.todo(served.id) : await arrive(change);
      giveName(todo, name);
      await applyUpload(
        change,
        todo,
        upload,
        served && { current: served, base: baseOfUpload(request, served) },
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
