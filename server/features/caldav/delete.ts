// DELETE of a resource.
import type { Todo } from '../../../entities/todo.ts';
import type { Change } from '../../store/change.ts';
import { idsOf } from '../../store/lists.ts';
import { quoted } from '../../text/strings.ts';
import { nothingHere } from './addresses.ts';
import { type Calendar, openCalendar } from './calendars.ts';
import { leaveChildren } from './place-upload.ts';
import { checkPreconditions } from './preconditions.ts';
import { type DavRequest, inChange } from './request.ts';
import { formerlyNamed, todosWithUid } from './resources.ts';
import { toWrite } from './write.ts';

async function trash(change: Change, todo: Todo): Promise<void> {
  todo.trash(change.now);
  change.summary = `Moved ${quoted(todo.title)} to the trash from another app.`;
  await change.save();
}

/** One that went to the trash with its parent. Deleted in its own right, it does not come back with it. */
async function removeCarried(change: Change, { id }: Calendar, name: string): Promise<void> {
  const former = await formerlyNamed(change.tx, id, name);
  const todo =
    former?.deletedAt && former.listId === id && (await change.todo(former.id, { trashToo: true }));
  if (!todo || !todo.parent) throw nothingHere();
  await trash(change, todo);
}

export async function remove(request: DavRequest, name: string): Promise<void> {
  const calendar = await openCalendar(request);
  await inChange(request, async (change) => {
    const served = await toWrite(change, calendar, name);
    if (!served) return removeCarried(change, calendar, name);
    checkPreconditions(request.ctx, served);
    const [todo, { uid }] = [await change.todo(served.id), served.fields];
    // One that lives on in another list is being moved, and its subtodos may not have followed yet.
    const known = await todosWithUid(change.tx, idsOf(change.lists.live), uid);
    if (known.some(({ id, deletedAt }) => id !== todo.id && !deletedAt)) leaveChildren(todo);
    await trash(change, todo);
  });
  request.ctx.status = 204;
}
