// A saved view's address names lists, sections and people by ids, which mean nothing in another account.
import { NO_SECTION } from '../../../../entities/todo-values.ts';
import type { ImportedList } from '../../../formats/import/imported-setup.ts';
import { withQuery } from '../../../http/urls.ts';
import { type Address, parseAddress } from '../../browse/pages.ts';

/** The address with "me" in place of the user's own id. */
export function portableUrl(url: string, userId: number): string {
  const address = parseAddress(url);
  if (address?.filter.assigneeId !== userId) return url;
  return withQuery(address.path, { ...address.filter, assigneeId: 'me' });
}

/** Gives the id that a list, or one of its sections, has in this account. */
export type FindId = (list: string, section?: string) => number | undefined;

/** The address for this account. Undefined if it names a list or a section that is not there. */
export function mappedUrl(
  { path, pageListId, filter }: Address,
  lists: ImportedList[],
  findId: FindId,
): string | undefined {
  function listIdFor(id: number): number | undefined {
    const list = lists.find((each) => each.id === id);
    return list && findId(list.name);
  }
  function sectionIdFor(id: number): number | undefined {
    if (id === NO_SECTION) return id;
    for (const { name, sections } of lists) {
      const section = sections.find((each) => each.id === id);
      if (section) return findId(name, section.name);
    }
    return undefined;
  }
  let isWhole = true;
  function mapped(id: number | undefined, map: typeof listIdFor): number | undefined {
    const own = id === undefined ? undefined : map(id);
    isWhole &&= id === undefined || own !== undefined;
    return own;
  }
  const page = mapped(pageListId, listIdFor);
  const url = withQuery(page === undefined ? path : `/lists/${page}`, {
    ...filter,
    listId: mapped(filter.listId, listIdFor),
    sectionId: mapped(filter.sectionId, sectionIdFor),
  });
  return isWhole ? url : undefined;
}
