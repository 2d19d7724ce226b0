import type { Visit } from '../../http/visit.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { TodoLister } from '../../store/listing/lister.ts';
import { idsOf } from '../../store/lists.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { MOST_AT_ONCE } from '../todos/input.ts';

export interface Selection {
  ids: number[];
  /** The view has more than one change can take. */
  hasMore: boolean;
}

/** What "Select all" means, on every page of a view: the open todos, or the done ones if it has no others. */
export async function selectAll(visit: Visit, filter: Filter): Promise<Selection> {
  const lists = await listsFor(visit);
  async function select(status: Filter['status']): Promise<Selection> {
    const lister = new TodoLister(visit.db, lists, { ...filter, status }, visit.moment);
    const { todos, cursor } = await lister.page(MOST_AT_ONCE);
    const editable = todos.filter(({ listId }) => lists.find(listId)?.role !== 'viewer');
    return { ids: idsOf(editable), hasMore: cursor !== undefined };
  }
  if (filter.status ?? filter.trashed) return select(filter.status);
  const open = await select('incomplete');
  return open.ids.length > 0 ? open : select(undefined);
}
