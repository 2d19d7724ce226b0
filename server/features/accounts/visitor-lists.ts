import type { Visit } from '../../http/visit.ts';
import { MyLists } from '../../store/lists.ts';

const loaded = new WeakMap<Visit, Promise<MyLists>>();

/** The visitor's lists, read once for a page and its sidebar. A change loads its own. */
export function listsFor(visit: Visit): Promise<MyLists> {
  const lists = loaded.get(visit) ?? MyLists.load(visit.db, visit.user.id);
  loaded.set(visit, lists);
  return lists;
}
