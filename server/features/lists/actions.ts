import { type Color, List, nextColor } from '../../../entities/list.ts';
import { Membership } from '../../../entities/membership.ts';
import { Todo } from '../../../entities/todo.ts';
import { HttpError, invalid } from '../../runtime/errors.ts';
import type { Change } from '../../store/change.ts';
import { type ListRow, MyLists } from '../../store/lists.ts';
import { topTodosOf, trashOf } from '../../store/todo-sets.ts';
import { counted, quoted } from '../../text/strings.ts';
import { undeleteList } from '../undo/lists.ts';
import type { ListEdit } from './input.ts';

/** Quick add finds a list by its name, so a user does not get to make two of one name. */
function checkNameIsFree({ lists }: Change, name: string, own?: ListRow): void {
  const other = lists.named(name);
  if (other && other !== own)
    throw invalid({ name: `You already have a list named ${quoted(other.name)}.` });
}

export function checkNotInbox(list: ListRow, done: string): ListRow {
  if (list.inboxOf !== null) throw new HttpError(400, `The Inbox cannot be ${done}.`);
  return list;
}

export async function addList(change: Change, name: string, chosen?: Color): Promise<ListRow> {
  const { tx, userId, lists } = change;
  const color = chosen ?? nextColor(lists.live.filter(({ inboxOf }) => inboxOf === null));
  const list = tx.em.create(List, { name, color });
  tx.em.create(Membership, { user: userId, list, role: 'owner' });
  await tx.em.flush();
  await change.recordStep(list.id, { subject: 'list', id: list.id, previous: null });
  const counts = { memberCount: 1, open: 0, done: 0, trashed: 0, counter: 0 };
  const unset = { ownerName: null, inboxOf: null, deletedAt: null, position: null, display: null };
  return lists.add({
    id: list.id,
    name,
    storedName: name,
    color,
    role: 'owner',
    isMuted: 0,
    reusesTodos: 0,
    archivedAt: null,
    doneSectionId: null,
    ...unset,
    ...counts,
  });
}

export function createList(change: Change, name: string, color?: Color): Promise<ListRow> {
  checkNameIsFree(change, name);
  change.isUndoable = false;
  change.summary = `Added the list ${quoted(name)}.`;
  return addList(change, name, color);
}

function editSummary(before: ListRow, name: string, color: Color): string {
  const [isRenamed, isRecolored] = [name !== before.storedName, color !== before.color];
  if (isRenamed && isRecolored) return `The list is now called ${quoted(name)}, and is ${color}.`;
  if (isRenamed) return `The list is now called ${quoted(name)}.`;
  if (isRecolored) return `The list ${quoted(name)} is now ${color}.`;
  return `The list ${quoted(name)} stays as it is.`;
}

export async function editList(change: Change, id: number, edit: ListEdit): Promise<ListRow> {
  const row = change.lists.toManage(id);
  const { name = row.storedName, color = row.color } = edit;
  if (name !== row.storedName) checkNameIsFree(change, name, checkNotInbox(row, 'renamed'));
  if (color !== row.color) checkNotInbox(row, 'given another colour');
  change.isUndoable = false;
  change.summary = editSummary(row, name, color);
  const list = await change.tx.em.findOneOrFail(List, id);
  list.rename(name);
  list.recolor(color);
  await change.recordStep(id, { subject: 'list', id, previous: null });
  return { ...row, name, storedName: name, color };
}

export async function deleteList(change: Change, id: number): Promise<void> {
  const { name, open, done } = checkNotInbox(change.lists.toManage(id), 'deleted');
  const todos = open + done > 0 ? `, and moved ${counted(open + done, 'todo')} to the trash` : '';
  change.summary = `Deleted the list ${quoted(name)}${todos}.`;
  // Its todos are known later by this time, so none that is in the trash already may share it.
  const where = { listId: id, deletedAt: { $ne: null } };
  const last = await change.tx.em.findOne(Todo, where, {
    orderBy: { deletedAt: 'desc' },
    fields: ['deletedAt'],
    disableIdentityMap: true,
  });
  const deletedAt = Math.max(change.now, (last?.deletedAt ?? 0) + 1);
  await change.each(await topTodosOf(change.tx, id), (todo) => todo.trash(deletedAt));
  (await change.tx.em.findOneOrFail(List, id)).delete(deletedAt);
  await change.recordStep(id, { subject: 'list', id, previous: { deletedAt: null } });
}

/** Restores a list with those of its todos that were deleted with it and are still in the trash. */
export async function restoreList(change: Change, id: number): Promise<ListRow> {
  const row = change.lists.find(id) ?? change.lists.toRead(id);
  const { name, deletedAt } = row;
  change.summary = `The list ${quoted(name)} is not in the trash.`;
  if (deletedAt === null) return change.lists.toManage(id);
  const renamed = await undeleteList(change, row);
  const count = await change.each(await trashOf(change.tx, [id], deletedAt), (todo) =>
    todo.restore(),
  );
  change.summary = `Restored the list ${quoted(name)} with ${counted(count, 'todo')}.${renamed}`;
  await change.recordStep(id, { subject: 'list', id, previous: { deletedAt } });
  return (await MyLists.load(change.tx, change.userId)).toRead(id);
}
