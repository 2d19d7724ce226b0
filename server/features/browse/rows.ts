import { dueOf } from '../../../entities/todo-row.ts';
import { addDays } from '../../calendar/days.ts';
import { type Moment, seenFrom } from '../../calendar/due.ts';
import { longDay } from '../../calendar/words.ts';
import { type DrawnRow, drawRow } from '../../http/drawn-rows.ts';
import type { Visit } from '../../http/visit.ts';
import { pace } from '../../runtime/pace.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { TodoLister } from '../../store/listing/lister.ts';
import { idsOf } from '../../store/lists.ts';
import { assigneeNames, type ListedTodo, todosById } from '../../store/todos.ts';
import { queryWords } from '../../text/search-words.ts';
import { listsFor } from '../accounts/visitor-lists.ts';
import { presentTodo } from '../todos/presenter.ts';

export function dayHeading(todo: ListedTodo, { today, zone }: Moment): string | undefined {
  const due = dueOf(todo);
  const day = due && seenFrom(due, zone).day;
  if (!day) return undefined;
  if (day <= today) return day < today ? 'Overdue' : 'Today';
  return day === addDays(today, 1) ? `Tomorrow, ${longDay(day, today)}` : longDay(day, today);
}

export interface RowsWanted {
  lister: TodoLister;
  filter: Filter;
  todos: ListedTodo[];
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
  { lister, filter, todos }: RowsWanted,
): Promise<ListedTodo[]> {
  const { db, notice } = visit;
  const [ticked] = await todosById(
    db,
    (await listsFor(visit)).live,
    notice?.ticked ? [notice.ticked] : [],
  );
  if (!ticked || ticked.deletedAt) return todos;
  const others = todos.filter(({ id }) => id !== ticked.id);
  const peers = others.filter(({ status }) => filter.sortBy ?? status === 'incomplete');
  const order = await lister.asIfOpen(idsOf([ticked, ...peers]));
  return others.toSpliced(order.indexOf(ticked.id), 0, ticked);
}

/** The rows of a list page, with the headings between them. */
export async function drawRows(visit: Visit, wanted: RowsWanted): Promise<DrawnRow[]> {
  const { db, config, moment, notice } = visit;
  const { filter, byDay } = wanted;
  const [lists, todos] = [await listsFor(visit), await withTickedInPlace(visit, wanted)];
  // A todo that was just added may belong on a later page. It is shown on top this once.
  const elsewhere = notice?.added?.filter((id) => !todos.some((todo) => todo.id === id)) ?? [];
  const added = (await todosById(db, lists.live, elsewhere)).filter((todo) => !todo.deletedAt);
  const assignees = await assigneeNames(db, [...added, ...todos]);
  const around = { moment, lists, assignees, words: queryWords(filter.q ?? '') };
  const showList = filter.listId === undefined && lists.live.length > 1;

  function draw(todo: ListedTodo): DrawnRow {
    if (todo.id === notice?.ticked && filter.status === 'incomplete') {
      return drawRow('browse/former-row', { id: todo.id });
    }
    return drawRow('todos/row', {
      base: config.basePath,
      todo: presentTodo(todo, around),
      showList,
      isSelected: wanted.selected.includes(String(todo.id)),
    });
  }

  const rows = added.map(draw);
  let last: string | undefined;
  for (const todo of todos) {
    const heading = byDay && todo.id !== notice?.ticked ? dayHeading(todo, moment) : last;
    if (heading && heading !== last) rows.push(drawRow('browse/heading', { heading }));
    rows.push(draw(todo));
    last = heading;
    await pace();
  }
  return rows;
}
