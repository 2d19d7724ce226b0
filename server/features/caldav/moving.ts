// MOVE of a resource.
import { resourceUid } from '../../../entities/resource.ts';
import { NO_SECTION } from '../../../entities/todo-fields.ts';
import { Refusal } from '../../runtime/errors.ts';
import { quoted } from '../../text/phrases.ts';
import { nothingHere } from './addresses.ts';
import { openCalendar } from './calendars.ts';
import { adoptAwaiting } from './placing.ts';
import { checkPreconditions } from './preconditions.ts';
import { movedAway } from './resources.ts';
import { type DavVisit, inChange } from './visit.ts';
import { checkUid, giveName, noSuchList, toWrite } from './writing.ts';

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
