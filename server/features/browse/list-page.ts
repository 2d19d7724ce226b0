import { dueOn } from '../../calendar/due.ts';
import { dueInBrief, longDay } from '../../calendar/format.ts';
import type { Fields } from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { withQuery } from '../../http/urls.ts';
import { Page } from '../../pages/page.ts';
import type { TemplateData } from '../../pages/templates.ts';
import { MOST_COUNTED } from '../../store/listing/count-matches.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { Names } from '../../store/listing/names.ts';
import { displayOf } from '../../store/listing/preferences.ts';
import { waitingCount } from '../../store/listing/sidebar-counts.ts';
import { type Paged, TodoQuery } from '../../store/listing/todo-query.ts';
import { type ListRow, mayEdit } from '../../store/lists.ts';
import { sectionsOf } from '../../store/sections.ts';
import { peopleIn } from '../todos/menu/people.ts';
import { menuForPage } from '../todos/menu/presenter.ts';
import { type ByDay, type ComingDay, comingDays, dueDayOf } from './days.ts';
import { textOfFilter } from './filter-as-text.ts';
import { reportOn } from './filter-report.ts';
import { presentFilters } from './filters.ts';
import { MOST_ROWS, PAGE_ROWS, type PageQuery } from './input.ts';
import type { ListPageData } from './list-page-data.ts';
import { arrangeAny, arrangeList } from './page-defaults.ts';
import { lastDone, todosToOffer } from './reused-list.ts';
import { renderRows, type RowsWanted } from './rows.ts';
import { readSections } from './sections.ts';
import { selectAll } from './selection.ts';
import { addressOfOthers, chosenWhose } from './whose.ts';

export type ListRequest = AppRequest & { query: PageQuery };

/** All, Today, Upcoming, a list, the trash and home differ only in this. */
export interface ListPage {
  title: string;
  template: string;
  /** Where the page is, when that is not the address that was asked for. */
  path?: string;
  /** What the page always shows, whatever the address asks for. */
  fixed?: Filter;
  /** The list whose own page this is. */
  own?: ListRow;
  byDay?: ByDay;
  /** It shows the user's own todos or everyone's, as they last chose. */
  choosesWhose?: boolean;
  /** What else its address holds, and its further pages keep. */
  carried?: Fields;
  /** Set where the page is not one run of todos, but some of each day's. */
  readDays?: (filter: Filter) => Promise<ComingDay[]>;
  data?: TemplateData;
}

/** A todo that is added on a page belongs in it. */
function dayToAddOn({ due }: Filter): string | undefined {
  if (due === 'upcoming') return 'tomorrow';
  return due === 'today' || due === 'soFar' ? 'today' : undefined;
}

/** What the address asks for, without what the page has no chip for. */
function narrowing(asked: Filter, { choosesWhose }: ListPage): Filter {
  const whose = choosesWhose || asked.whose === 'all' ? undefined : asked.whose;
  return { ...asked, orderBy: undefined, whose };
}

const MEMBERS_SHOWN = 4;

/** A page whose filter has a mistake says so, and shows no todos. */
const NOTHING = '!all';

const hasNoTodos = ({ open, done, trashed }: ListRow): boolean => open + done + trashed === 0;

export async function listPageData(
  request: ListRequest,
  listPage: ListPage,
  page: Page,
): Promise<ListPageData> {
  const { db, moment, path, query, notice } = request;
  const { limit = PAGE_ROWS, cursor, shown, select: _select, ...asked } = query;
  const { own, fixed = {} } = listPage;
  // Days are an order too, so a page that is given another has no headings for them.
  const byDay = asked.sortBy ? undefined : listPage.byDay;
  const whose = listPage.choosesWhose ? await chosenWhose(request, asked) : undefined;
  const lists = await request.lists();
  const names = new Names(db, lists);
  const report = await reportOn(asked.filter, names, moment);
  if (report.mistake) request.ctx.status = 400;
  const filter = {
    ...asked,
    ...(report.mistake && { filter: NOTHING }),
    ...(whose && { whose }),
    ...fixed,
    ...(asked.sortBy && { sortBy: asked.sortBy, orderBy: asked.orderBy }),
  };
  const list = filter.listId === undefined ? undefined : lists.toRead(filter.listId);
  const read = (wanted: Filter): Promise<Paged> =>
    new TodoQuery(db, lists, wanted, moment).page(limit, cursor);
  const carried = { ...asked, ...listPage.carried };
  const kept = { ...carried, limit: query.limit };
  const sections = own ? await sectionsOf(db, [own.id]) : [];
  const arranged = own
    ? arrangeList(filter, own, sections, Boolean(cursor ?? query.select))
    : arrangeAny(filter);
  const bySection =
    own &&
    arranged.layout &&
    (await readSections(
      request,
      { ...arranged, list: own, sections },
      asked,
      shown,
      query.limit ? limit : undefined,
    ));
  const month = await listPage.readDays?.(filter);
  const listing = (bySection ?? month) ? undefined : await read(arranged.filter);
  const found = listing?.todos ?? [];
  const reach = { withWeek: !cursor && !asked.q, hasMore: Boolean(listing?.cursor) };
  const days =
    month ?? (byDay === 'upcoming' && !query.select ? comingDays(found, moment, reach) : []);
  const groups: RowsWanted['groups'] = bySection ?? (days.length > 0 ? days : [{ todos: found }]);
  const todos = groups.flatMap((group) => group.todos);
  const done = own && arranged.foldsDone ? [{ id: -1, todos: await lastDone(request, own) }] : [];
  const next = listing?.cursor && withQuery(path, { ...kept, cursor: listing.cursor });
  const editable = todos.filter(({ listId }) => mayEdit(lists.find(listId)!));
  // The bulk form comes back with its boxes ticked when it is refused.
  const selected = (page.form('bulk-form').rejected?.values.ids ?? '').split(',').map(Number);
  const longer = todos.length + PAGE_ROWS;
  const isFiltered = Object.values(narrowing(asked, listPage)).some(Boolean);
  const rows = await renderRows(request, {
    ...arranged,
    groups: [...groups, ...done],
    byDay,
    selected,
    isWhole: !cursor && !next,
    mayMoveOverdue:
      byDay === 'today' &&
      !isFiltered &&
      editable.some((todo) => dueDayOf(todo, moment) === 'earlier'),
  });
  const { q, priority, label, sectionId } = asked;
  const people = await peopleIn(db, list ? [list] : lists.live);
  const display = own && displayOf(own);
  const canAdd = !list || mayEdit(list);
  const isForOpen = !fixed.trashed && fixed.status !== 'complete';
  const isEmpty = todos.length === 0 && !notice?.added && !bySection && !month;
  const { assigneeId } = filter;
  return {
    ...listPage.data,
    filter: asked,
    isFiltered,
    filters: presentFilters({
      path,
      asked,
      carried: listPage.carried,
      fixed,
      display,
      people,
      userId: request.user.id,
      hasSwitch: listPage.choosesWhose,
      listName: list?.name,
      report,
      text: await textOfFilter(narrowing(asked, listPage), names),
    }),
    mayBeSaved: isForOpen && !report.mistake && !listPage.readDays,
    searchAllUrl: q && path !== '/todos' ? withQuery('/todos', { q }) : undefined,
    address: withQuery(listPage.path ?? path, asked),
    filterQuery: withQuery('', {
      ...filter,
      subTodos: arranged.filter.subTodos,
      hidesUnderDone: undefined,
      filter: asked.filter,
    }),
    selecting: Boolean(query.select),
    selectUrl: withQuery(path, { ...kept, cursor, select: 1 }),
    canSelect: !month && (editable.length > 0 || Boolean(notice?.added)),
    whose,
    othersUrl:
      isEmpty && !isFiltered && !cursor
        ? await addressOfOthers(request, filter, listPage.path ?? path)
        : undefined,
    list,
    members: own && people.slice(0, MEMBERS_SHOWN),
    todayName: {
      long: longDay(moment.today, moment.today),
      short: dueInBrief(dueOn(moment.today), moment),
    },
    canAdd,
    newTodoUrl: withQuery('/todos/new', { listId: list?.id, assigneeId }),
    display,
    isOrdered: arranged.isOrdered,
    nests: arranged.nests,
    sectionLayout: arranged.layout,
    isWide: arranged.layout === 'board' || month !== undefined,
    isNewcomer: canAdd && isForOpen && path !== '/search' && lists.all.every(hasNoTodos),
    section: sections.find(({ id }) => id === asked.sectionId),
    shownSections: bySection?.map((section, at) => ({ ...section, rows: rows[at] })),
    days: days.map((day, at) => ({ ...day, rows: rows[at] })),
    menu: menuForPage(lists, moment, {
      filter,
      sections: own && sections,
      people,
      isOrdered: arranged.isOrdered,
    }),
    addTo: { listId: list?.id, sectionId, label, priority, assigneeId, date: dayToAddOn(filter) },
    isEmpty,
    waiting:
      own && arranged.filter.hidesWaiting
        ? await waitingCount(db, own.id, moment.today, MOST_COUNTED)
        : 0,
    rows: rows[0],
    doneRows: done.length > 0 ? rows.at(-1) : undefined,
    earlier: await todosToOffer(request, own),
    choices: query.select
      ? {
          todos: todos.map((todo) => ({ ...todo, editable: editable.includes(todo) })),
          all: await selectAll(request, filter),
        }
      : undefined,
    next,
    // The same page, longer. Only the rows that it lacks are sent.
    more:
      next && longer <= MOST_ROWS
        ? withQuery(path, { ...carried, cursor, limit: longer })
        : undefined,
    first: cursor && withQuery(path, carried),
  };
}
