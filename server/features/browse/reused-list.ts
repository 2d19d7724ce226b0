// What the page of a list that reuses its todos has beside its open ones.
import type { AppRequest } from '../../http/request.ts';
import { type EarlierTodo, earlierTodos } from '../../store/earlier-todos.ts';
import { TodoQuery } from '../../store/listing/todo-query.ts';
import { type ListRow, mayEdit } from '../../store/lists.ts';
import type { ListedTodo } from '../../store/read-todos.ts';
import { PAGE_ROWS } from './input.ts';

/** The page holds so many, to offer them at once, with no network and with no script. */
const MOST_OFFERED = 200;

/** The last done, without one that has just been ticked with no script, and stands in its old place this once. */
export async function lastDone(request: AppRequest, list: ListRow): Promise<ListedTodo[]> {
  const filter = { listId: list.id, status: 'complete', hidesSuperseded: true } as const;
  const query = new TodoQuery(request.db, await request.lists(), filter, request.moment);
  return (await query.page(PAGE_ROWS)).todos.filter(({ id }) => id !== request.notice?.ticked);
}

export async function todosToOffer(
  { db }: AppRequest,
  list: ListRow | undefined,
): Promise<EarlierTodo[] | undefined> {
  if (!list?.reusesTodos || !mayEdit(list)) return undefined;
  return (await earlierTodos(db, list.id)).slice(0, MOST_OFFERED);
}
