import { z } from 'zod';
import type { AppRequest } from '../../http/request.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { TodoQuery } from '../../store/listing/todo-query.ts';
import { idsOf, mayEdit } from '../../store/lists.ts';
import { MOST_AT_ONCE } from '../todos/input.ts';
import { withSubTodosToFind } from './page-defaults.ts';

export const selectionSchema = z.object({
  ids: z.array(z.int()),
  hasMore: z.boolean().describe('The view has more todos than one change can take'),
});

export type Selection = z.output<typeof selectionSchema>;

/** What "Select all" means, on every page of a view: the open todos, or the done ones if it has no others. */
export async function selectAll(request: AppRequest, asked: Filter): Promise<Selection> {
  const filter = withSubTodosToFind(asked);
  const lists = await request.lists();
  async function select(status: Filter['status']): Promise<Selection> {
    const lister = new TodoQuery(request.db, lists, { ...filter, status }, request.moment);
    const { todos, cursor } = await lister.page(MOST_AT_ONCE);
    const editable = todos.filter(({ listId }) => mayEdit(lists.find(listId)!));
    return { ids: idsOf(editable), hasMore: cursor !== undefined };
  }
  if (filter.status ?? filter.trashed) return select(filter.status);
  const open = await select('incomplete');
  return open.ids.length > 0 ? open : select(undefined);
}
