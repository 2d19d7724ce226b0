import { dueOf, type TodoRow } from '../../../entities/todo-row.ts';
import { addDays } from '../../calendar/days.ts';
import { type Moment, seenFrom } from '../../calendar/due.ts';
import { longDay } from '../../calendar/words.ts';
import { todoJson } from '../../formats/json/todo.ts';
import { show, type Shown } from '../../http/answers.ts';
import { parse } from '../../http/input.ts';
import { withQuery } from '../../http/urls.ts';
import type { Visit } from '../../http/visit.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { TodoLister } from '../../store/listing/lister.ts';
import { mayEdit } from '../../store/lists.ts';
import { membersOf } from '../../store/members.ts';
import { assigneeNames, todosById } from '../../store/todos.ts';
import { queryWords } from '../../text/search-words.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { presentTodo } from '../todos/presenter.ts';
import { MOST_ROWS, pageInput } from './input.ts';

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

function dayHeading(todo: TodoRow, { today, zone }: Moment): string | undefined {
  const due = dueOf(todo);
  const day = due && seenFrom(due, zone).day;
  if (!day) return undefined;
  if (day <= today) return day < today ? 'Overdue' : 'Today';
  return day === addDays(today, 1) ? `Tomorrow, ${longDay(day, today)}` : longDay(day, today);
}

/** A todo that is added on a page belongs in it. */
function dayToAddOn({ due }: Filter, { today }: Moment): string | undefined {
  if (due === 'upcoming') return addDays(today, 1);
  return due === 'today' || due === 'soFar' ? today : undefined;
}

/** A page of todos. All, Today, Upcoming, a list, the trash and home differ only in their `ListPage`. */
export async function showTodos(visit: Visit, listPage: ListPage): Promise<Shown> {
  const { db, moment, path, query, notice } = visit;
  const { limit = PAGE_ROWS, cursor, ...asked } = parse(pageInput, query);
  const filter = { ...asked, ...listPage.fixed };
  const lists = await listsFor(visit);
  const listing = await new TodoLister(db, lists, filter, moment).page(limit, cursor);
  const kept = { ...asked, limit: query.limit };
  const next = listing.cursor && withQuery(path, { ...kept, cursor: listing.cursor });

  async function data(): Promise<object> {
    // A todo that was just added may belong on a later page. It is shown on top this once.
    const elsewhere = notice?.added?.filter((id) => !listing.todos.some((todo) => todo.id === id));
    const added = await todosById(db, lists.live, elsewhere?.slice(0, 20) ?? []);
    const assignees = await assigneeNames(db, [...added, ...listing.todos]);
    const around = { moment, lists, assignees, words: queryWords(filter.q ?? '') };
    const list = filter.listId === undefined ? undefined : lists.toRead(filter.listId);
    // "Load more" says how many rows the page has, from where, and under which heading it ended.
    const shown = (Number(query.shown) || 0) + listing.todos.length;
    const from = query.shown ? query.from : cursor;
    let heading = query.heading;
    const rows = listing.todos.map((todo) => {
      const previous = heading;
      heading = listPage.byDay ? dayHeading(todo, moment) : undefined;
      return { todo: presentTodo(todo, around), heading: heading !== previous && heading };
    });
    const more = { ...asked, cursor: listing.cursor, shown, from, heading };
    return {
      ...listPage.data,
      filter: asked,
      isFiltered: Object.entries(asked).some(([name, value]) => name !== 'orderBy' && value),
      address: withQuery(listPage.path ?? path, asked),
      filterQuery: withQuery('', filter),
      selecting: Boolean(query.select),
      selectUrl: withQuery(path, { ...kept, cursor, select: 1 }),
      canSelect: listing.todos.some(({ listId }) => lists.find(listId)?.role !== 'viewer'),
      canMoveOverdue:
        listPage.byDay &&
        listing.todos.some(
          (todo) => dayHeading(todo, moment) === 'Overdue' && mayEdit(lists.toRead(todo.listId)),
        ),
      list,
      members: list && list.memberCount > 1 ? await membersOf(db, list.id) : undefined,
      canAdd: !list || mayEdit(list),
      lists: lists.editable,
      showList: !list && lists.live.length > 1,
      byDay: listPage.byDay,
      addOn: dayToAddOn(filter, moment),
      added: added.filter((todo) => !todo.deletedAt).map((todo) => presentTodo(todo, around)),
      rows,
      next,
      more: next && shown + PAGE_ROWS <= MOST_ROWS && withQuery(path, more),
      isContinued: Boolean(query.shown),
      first: cursor && withQuery(path, asked),
    };
  }

  return show({
    title: listPage.title,
    template: listPage.template,
    data,
    payload: () => ({
      ...listPage.payload,
      todos: listing.todos.map((todo) => todoJson(todo, moment.zone)),
      next: next ? visit.config.basePath + next : null,
    }),
    address: query.shown
      ? withQuery(path, {
          ...asked,
          cursor: query.from,
          limit: Math.min(MOST_ROWS, (Number(query.shown) || 0) + limit),
        })
      : undefined,
  });
}
