import type { Visit } from '../../http/visit.ts';
import { MyLists } from '../../store/lists.ts';

const loaded = new WeakMap<Visit, Promise<MyLists>>();

/** The visitor's lists, read once for a request. A change loads its own. */
export function listsFor(visit: Visit): Promise<MyLists> {
  if (!loaded.has(visit)) loaded.set(visit, MyLists.load(visit.db, visit.user.id));
  return loaded.get(visit)!;
}
