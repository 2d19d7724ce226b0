import type { AppRequest } from '../../http/request.ts';
import { type DrawnRow, drawRow } from '../../pages/rows.ts';
import { pace } from '../../runtime/pace.ts';
import { TodoQuery } from '../../store/listing/todo-query.ts';
import { idsOf } from '../../store/lists.ts';
import { completerNames, type ListedTodo, parentTitles, todosById } from '../../store/todos.ts';
import { queryWords } from '../../text/search-words.ts';
import { type Row, rowDrawer } from '../todos/rows.ts';
import type { Arrangement } from './arranging.ts';
import { type ByDay, dueDayOf, headingOver } from './days.ts';
import { nestingFor } from './nesting.ts';

export interface RowsWanted extends Arrangement {
  /** One for each section or day, or one for the whole page. */
  groups: { id?: number; day?: string; todos: ListedTodo[] }[];
  byDay: ByDay | undefined;
  /** The ids of the rows whose boxes are ticked. */
  selected: string[];
}

/**
 * Without a script, a tick loads the page again. The ticked todo is then put back where it stood,
 * this once, so that the browser can return to that place.
 */
async function withTickedInPlace(
  request: AppRequest,
  { filter, layout }: Arrangement,
  todos: ListedTodo[],
  ticked: ListedTodo,
): Promise<ListedTodo[]> {
  const others = todos.filter(({ id }) => id !== ticked.id);
  const isDoneApart = layout !== undefined || !filter.sortBy || filter.sortBy === 'own';
  const peers = others.filter(({ status }) => !isDoneApart || status === 'incomplete');
  const lister = new TodoQuery(request.db, await request.lists(), filter, request.moment);
  const order = await lister.asIfOpen(idsOf([ticked, ...peers]));
  return others.toSpliced(order.indexOf(ticked.id), 0, ticked);
}

/** The page's todos, with those that the last change has to show this once, wherever they belong. */
async function withNoticed(
  request: AppRequest,
  wanted: RowsWanted,
): Promise<{ added: ListedTodo[]; todos: ListedTodo[] }[]> {
  const { groups, nests, filter } = wanted;
  const { ticked: tickedId, added: addedIds = [] } = request.notice ?? {};
  const listed = new Set(groups.flatMap(({ todos }) => idsOf(todos)));
  const ids = [...addedIds.filter((id) => !listed.has(id)), ...(tickedId ? [tickedId] : [])];
  const found = (await todosById(request.db, (await request.lists()).live, ids)).filter(
    (todo) => !todo.deletedAt,
  );
  const homes = Map.groupBy(
    found,
    (todo) =>
      groups.find(({ id, day }) =>
        day ? day === dueDayOf(todo, request.moment) : id === todo.sectionId,
      ) ?? groups[0],
  );
  const all = [];
  for (const group of groups) {
    const own = homes.get(group) ?? [];
    const ticked = own.find(({ id, parentId }) => id === tickedId && !(nests && parentId));
    const added = own.filter(({ id }) => id !== tickedId);
    const todos = ticked
      ? await withTickedInPlace(request, wanted, group.todos, ticked)
      : group.todos;
    const end = todos.findLastIndex(({ status }) => status === 'incomplete') + 1;
    all.push(
      filter.sortBy === 'own'
        ? { added: [], todos: todos.toSpliced(end, 0, ...added) }
        : { added, todos },
    );
  }
  return all;
}

/** The rows of each group of a list page, with the headings between them. */
export async function drawRows(request: AppRequest, wanted: RowsWanted): Promise<DrawnRow[][]> {
  const { db, moment, notice } = request;
  const { filter, byDay, nests, selected } = wanted;
  const [lists, groups] = [await request.lists(), await withNoticed(request, wanted)];
  const listed = groups.flatMap(({ added, todos }) => [...added, ...todos]);
  const nested = nests
    ? await nestingFor(request, listed, !filter.status)
    : (todo: ListedTodo): Row[] => [{ todo }];
  const families = new Map(listed.map((todo) => [todo, nested(todo)]));
  const parents = await parentTitles(db, listed);
  const completers = byDay === 'done' ? await completerNames(db, lists, listed) : undefined;
  const around = { moment, lists, words: queryWords(filter.q ?? '') };
  const showList = filter.listId === undefined && lists.live.length > 1;

  const { label, priority, assigneeId } = filter;
  const drawTodo = rowDrawer(request, { ...around, known: { label, priority, assigneeId } });

  function draw(top: ListedTodo, day?: string): DrawnRow[] {
    if (top.id === notice?.ticked && filter.status === 'incomplete')
      return [drawRow('browse/former-row', { id: top.id })];
    return families.get(top)!.map(({ todo, depth, fold }) => {
      const [doneBy, parentTitle] = [completers?.get(todo.id), parents.get(todo.id)];
      return drawTodo({
        todo,
        depth,
        fold,
        day,
        showList,
        doneBy,
        parentTitle,
        isSelected: selected.includes(String(todo.id)),
      });
    });
  }

  /** The day that the page says of a row. */
  function knownDay(todo: ListedTodo): string | undefined {
    if (byDay === 'done') return byDay;
    return byDay || filter.due === 'today' ? dueDayOf(todo, moment) : undefined;
  }

  const drawn: DrawnRow[][] = [];
  for (const [at, { added, todos }] of groups.entries()) {
    const rows: DrawnRow[] = [];
    let last: string | undefined;
    for (const todo of added) rows.push(...draw(todo, wanted.groups[at]?.day));
    for (const todo of todos) {
      const heading = todo.id === notice?.ticked ? last : headingOver(todo, byDay, moment);
      if (heading && heading !== last) rows.push(drawRow('browse/heading', { heading }));
      rows.push(...draw(todo, knownDay(todo)));
      await pace();
      last = heading;
    }
    drawn.push(rows);
  }
  return drawn;
}
