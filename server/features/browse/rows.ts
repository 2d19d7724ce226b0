import { dueOf } from '../../../entities/todo-row.ts';
import { addDays } from '../../calendar/days.ts';
import { type Moment, seenFrom } from '../../calendar/due.ts';
import { longDay } from '../../calendar/words.ts';
import { type DrawnRow, drawRow } from '../../http/drawn-rows.ts';
import type { Visit } from '../../http/visit.ts';
import { TodoLister } from '../../store/listing/lister.ts';
import { idsOf } from '../../store/lists.ts';
import { assigneeNames, type ListedTodo, parentTitles, todosById } from '../../store/todos.ts';
import { queryWords } from '../../text/search-words.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { drawTodos, type Row } from '../todos/rows.ts';
import type { Arrangement } from './arranging.ts';
import { nestingFor } from './nesting.ts';

export function dayHeading(todo: ListedTodo, { today, zone }: Moment): string | undefined {
  const due = dueOf(todo);
  const day = due && seenFrom(due, zone).day;
  if (!day) return undefined;
  if (day <= today) return day < today ? 'Overdue' : 'Today';
  return day === addDays(today, 1) ? `Tomorrow, ${longDay(day, today)}` : longDay(day, today);
}

export interface RowsWanted extends Arrangement {
  /** One for each section, or one for the whole page. */
  groups: { id?: number; todos: ListedTodo[] }[];
  byDay: boolean | undefined;
  /** The ids of the rows whose boxes are ticked. */
  selected: string[];
}

/**
 * Without a script, a tick loads the page again. The ticked todo is then put back where it stood,
 * this once, so that the browser can return to that place.
 */
async function withTickedInPlace(
  visit: Visit,
  { filter, layout }: Arrangement,
  todos: ListedTodo[],
  ticked: ListedTodo,
): Promise<ListedTodo[]> {
  const others = todos.filter(({ id }) => id !== ticked.id);
  const isDoneApart = layout !== undefined || !filter.sortBy || filter.sortBy === 'own';
  const peers = others.filter(({ status }) => !isDoneApart || status === 'incomplete');
  const lister = new TodoLister(visit.db, await listsFor(visit), filter, visit.moment);
  const order = await lister.asIfOpen(idsOf([ticked, ...peers]));
  return others.toSpliced(order.indexOf(ticked.id), 0, ticked);
}

/** The page's todos, with those that the last change has to show this once, wherever they belong. */
async function withNoticed(
  visit: Visit,
  wanted: RowsWanted,
): Promise<{ added: ListedTodo[]; todos: ListedTodo[] }[]> {
  const { groups, nests, filter } = wanted;
  const { ticked: tickedId, added: addedIds = [] } = visit.notice ?? {};
  const listed = new Set(groups.flatMap(({ todos }) => idsOf(todos)));
  const ids = [...addedIds.filter((id) => !listed.has(id)), ...(tickedId ? [tickedId] : [])];
  const found = (await todosById(visit.db, (await listsFor(visit)).live, ids)).filter(
    (todo) => !todo.deletedAt,
  );
  const homes = Map.groupBy(
    found,
    (todo) => groups.find(({ id }) => id === todo.sectionId) ?? groups[0],
  );
  const all = [];
  for (const group of groups) {
    const own = homes.get(group) ?? [];
    const ticked = own.find(({ id, parentId }) => id === tickedId && !(nests && parentId));
    const added = own.filter(({ id }) => id !== tickedId);
    const todos = ticked
      ? await withTickedInPlace(visit, wanted, group.todos, ticked)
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
export async function drawRows(visit: Visit, wanted: RowsWanted): Promise<DrawnRow[][]> {
  const { db, moment, notice } = visit;
  const { filter, byDay, nests, selected } = wanted;
  const [lists, groups] = [await listsFor(visit), await withNoticed(visit, wanted)];
  const listed = groups.flatMap(({ added, todos }) => [...added, ...todos]);
  const nested = nests
    ? await nestingFor(visit, listed, !filter.status)
    : (todo: ListedTodo): Row[] => [{ todo }];
  const families = new Map(listed.map((todo) => [todo, nested(todo)]));
  const assignees = await assigneeNames(
    db,
    [...families.values()].flat().map(({ todo }) => todo),
  );
  const parents = await parentTitles(db, listed);
  const around = { moment, lists, assignees, words: queryWords(filter.q ?? '') };
  const showList = filter.listId === undefined && lists.live.length > 1;

  async function draw(top: ListedTodo): Promise<DrawnRow[]> {
    if (top.id === notice?.ticked && filter.status === 'incomplete')
      return [drawRow('browse/former-row', { id: top.id })];
    const rows = families.get(top)!.map((row) => {
      const { id } = row.todo;
      return {
        ...row,
        showList,
        parentTitle: parents.get(id),
        isSelected: selected.includes(String(id)),
      };
    });
    return drawTodos(visit, around, rows);
  }

  const drawn: DrawnRow[][] = [];
  for (const { added, todos } of groups) {
    const rows: DrawnRow[] = [];
    let last: string | undefined;
    for (const todo of added) rows.push(...(await draw(todo)));
    for (const todo of todos) {
      const heading = byDay && todo.id !== notice?.ticked ? dayHeading(todo, moment) : last;
      if (heading && heading !== last) rows.push(drawRow('browse/heading', { heading }));
      rows.push(...(await draw(todo)));
      last = heading;
    }
    drawn.push(rows);
  }
  return drawn;
}
