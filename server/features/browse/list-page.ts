import { todoJson } from '../../formats/json/todo.ts';
import { show, type Shown } from '../../http/answers.ts';
import { parse } from '../../http/input.ts';
import { Page } from '../../http/page.ts';
import { withQuery } from '../../http/urls.ts';
import type { Visit } from '../../http/visit.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { TodoLister } from '../../store/listing/lister.ts';
import { mayEdit } from '../../store/lists.ts';
import { membersOf } from '../../store/members.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { MOST_ROWS, pageInput } from './input.ts';
import { dayHeading, drawRows } from './rows.ts';

const PAGE_ROWS = 50;

export interface ListPage {
  title: string;
  template: string;
  /** Where the page is, when that is not the address that was asked for. */
  path?: string;
  /** What the page always shows, whatever the address asks for. */
  fixed?: Filter;
  /** Gives rows a heading for each day. */
  byDay?: boolean;
  data?: object;
  payload?: object;
}

/** A todo that is added on a page belongs in it. */
function dayToAddOn({ due }: Filter): string | undefined {
  if (due === 'upcoming') return 'tomorrow';
  return due === 'today' || due === 'soFar' ? 'today' : undefined;
}

/** A page of todos. All, Today, Upcoming, a list, the trash and home differ only in their `ListPage`. */
export async function showTodos(visit: Visit, listPage: ListPage): Promise<Shown> {
  const { db, moment, path, query, notice } = visit;
  const { limit = PAGE_ROWS, cursor, ...asked } = parse(pageInput, query);
  const filter = { ...asked, ...listPage.fixed };
  const lists = await listsFor(visit);
  const lister = new TodoLister(db, lists, filter, moment);
  const listing = await lister.page(limit, cursor);
  const kept = { ...asked, limit: query.limit };
  const next = listing.cursor && withQuery(path, { ...kept, cursor: listing.cursor });

  async function data(page: Page): Promise<object> {
    const { todos } = listing;
    const list = filter.listId === undefined ? undefined : lists.toRead(filter.listId);
    const editable = todos.filter(({ listId }) => lists.find(listId)?.role !== 'viewer');
    // The bulk form comes back with its boxes ticked when it is refused.
    const selected = (page.form('bulk-form').draft?.values.ids ?? '').split(',');
    const longer = todos.length + PAGE_ROWS;
    return {
      ...listPage.data,
      filter: asked,
      isFiltered: Object.entries(asked).some(([name, value]) => name !== 'orderBy' && value),
      address: withQuery(listPage.path ?? path, asked),
      filterQuery: withQuery('', filter),
      selecting: Boolean(query.select),
      selectUrl: withQuery(path, { ...kept, cursor, select: 1 }),
      canSelect: editable.length > 0 || Boolean(notice?.added),
      canMoveOverdue:
        listPage.byDay && editable.some((todo) => dayHeading(todo, moment) === 'Overdue'),
      list,
      members: list && list.memberCount > 1 ? await membersOf(db, list.id) : undefined,
      canAdd: !list || mayEdit(list),
      lists: lists.editable,
      byDay: listPage.byDay,
      addOn: dayToAddOn(filter),
      isEmpty: todos.length === 0 && !notice?.added,
      rows: await drawRows(visit, { lister, filter, todos, byDay: listPage.byDay, selected }),
      choices:
        query.select && todos.map((todo) => ({ ...todo, editable: editable.includes(todo) })),
      next,
      // The same page, longer. Only the rows that it lacks are sent.
      more: next && longer <= MOST_ROWS && withQuery(path, { ...asked, cursor, limit: longer }),
      first: cursor && withQuery(path, asked),
    };
  }

  return show({
    title: listPage.title,
    template: listPage.template,
    data,
    async payload() {
      const { todos, cursor } = await listing.whole();
      return {
        ...listPage.payload,
        todos: todos.map((todo) => todoJson(todo, moment.zone)),
        next: cursor ? visit.config.basePath + withQuery(path, { ...kept, cursor }) : null,
      };
    },
  });
}
