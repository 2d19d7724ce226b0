// Today and Upcoming show the user's own todos or everyone's, as they last chose.
import type { Whose } from '../../../entities/user.ts';
import type { AppRequest } from '../../http/request.ts';
import { withQuery } from '../../http/urls.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { TodoQuery } from '../../store/listing/todo-query.ts';

/** Whose todos such a page shows. It has no choice where no list is shared, or an assignee is asked for. */
export async function chosenWhose(request: AppRequest, asked: Filter): Promise<Whose | undefined> {
  const { hasShared } = await request.lists();
  return hasShared && asked.assigneeId === undefined
    ? (asked.whose ?? request.user.whose)
    : undefined;
}

/** For a page on which nothing is the user's: the address of everyone's, if that has any. */
export async function addressOfOthers(
  request: AppRequest,
  filter: Filter,
  path: string,
): Promise<string | undefined> {
  if (filter.whose !== 'mine') return undefined;
  const everyones: Filter = { ...filter, whose: 'all' };
  const query = new TodoQuery(request.db, await request.lists(), everyones, request.moment);
  return (await query.page(1)).todos.length > 0 ? withQuery(path, { whose: 'all' }) : undefined;
}
