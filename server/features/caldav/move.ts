// MOVE of a resource.
import { resourceUid } from '../../../entities/caldav-resource.ts';
import { NO_SECTION } from '../../../entities/todo-values.ts';
import { HttpError } from '../../runtime/errors.ts';
import { quoted } from '../../text/strings.ts';
import { nothingHere } from './addresses.ts';
import { openCalendar } from './calendars.ts';
import { adoptAwaiting } from './place-upload.ts';
import { checkPreconditions } from './preconditions.ts';
import { type DavRequest, inChange } from './request.ts';
import { movedAway } from './resources.ts';
import { checkUid, giveName, noSuchList, toWrite } from './write.ts';

export async function move(request: DavRequest, name: string): Promise<void> {
  const { ctx } = request;
  if (!ctx.get('Destination')) throw new HttpError(400, 'A MOVE needs a Destination.');
  const destination = request.addresses.read(ctx.get('Destination'));
  const from = await openCalendar(request);
  if (destination?.kind !== 'resource') throw noSuchList();
  const to = await openCalendar(request, destination.segment, noSuchList);
  if (to.id === from.id && destination.name === name)
    throw new HttpError(403, 'It is there already.');
  ctx.status = await inChange(request, async (change) => {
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
      throw new HttpError(412, 'There is a task at the destination already.');
    await checkUid(request, change, to, resourceUid(todo), [id, replaced?.id]);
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
