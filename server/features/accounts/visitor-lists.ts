import { remembered } from '../../http/remembered.ts';
import type { Visit } from '../../http/visit.ts';
import { MyLists } from '../../store/lists.ts';

/** The visitor's lists, for reading. A change loads its own. */
export function listsFor(visit: Visit): Promise<MyLists> {
  const read = (): Promise<MyLists> => MyLists.load(visit.db, visit.user.id);
  return remembered(visit, 'lists', read, ({ all }) => 300 * all.length);
}
