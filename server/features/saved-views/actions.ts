import { MOST_VIEWS, SavedView } from '../../../entities/saved-view.ts';
import type { Transaction } from '../../database/database.ts';
import { invalid, notFound } from '../../runtime/errors.ts';
import type { Author } from '../../store/change.ts';
import { MyLists } from '../../store/lists.ts';

export type ViewRow = Pick<SavedView, 'id' | 'name' | 'url'>;

/** `listId` is the list that the address names, if it names one. */
export async function saveView(
  tx: Transaction,
  { userId, tab }: Author,
  { name, url, listId }: { name: string; url: string; listId?: number },
): Promise<ViewRow> {
  if (listId !== undefined) (await MyLists.load(tx, userId)).toRead(listId);
  if ((await tx.em.count(SavedView, { user: userId })) >= MOST_VIEWS)
    throw invalid({ name: `You can save at most ${MOST_VIEWS} views. Remove one first.` });
  const view = tx.em.create(SavedView, { user: userId, name, url });
  await tx.em.flush();
  tx.signal({ kind: 'changed', userIds: [userId], tab });
  return { id: view.id, name, url };
}

/** Gives its name. */
export async function removeView(
  tx: Transaction,
  { userId, tab }: Author,
  id: number,
): Promise<string> {
  const view = await tx.em.findOne(SavedView, { id, user: userId });
  if (!view) throw notFound('view');
  tx.em.remove(view);
  tx.signal({ kind: 'changed', userIds: [userId], tab });
  return view.name;
}
