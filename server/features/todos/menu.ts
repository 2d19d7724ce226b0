// What a row's menu offers.
import { LRUCache } from 'lru-cache';
import sql from 'sql-template-tag';
import { labelsOf, type TodoRow } from '../../../entities/todo-row.ts';
import type { Day } from '../../calendar/days.ts';
import { dueOn, type Moment } from '../../calendar/due.ts';
import { dueByName } from '../../calendar/format.ts';
import type { Reader } from '../../database/database.ts';
import { busiestLabels } from '../../store/labels.ts';
import type { Filter } from '../../store/listing/filter.ts';
import type { ListRow, MyLists } from '../../store/lists.ts';
import { nextInSection } from '../../store/positions.ts';
import { nameKey, sortedByName } from '../../text/fold.ts';
import { readWhen } from './schedule.ts';

/** Their names are quick add's words for them. */
const KEYS_OF_DAYS = {
  Today: 't',
  Tomorrow: 'o',
  'This weekend': 'w',
  'Next week': 'n',
  'No date': 'z',
};

const LISTS_AT_HAND = 8;
const LABELS_OFFERED = 30;

/** Whether a todo that is due on this day is one that the page shows. */
function isShown(day: Day | undefined, { due }: Filter, { today }: Moment): boolean {
  if (!due || !day) return !due || due === 'none';
  if (due === 'upcoming') return day > today;
  return (due === 'today' || due === 'soFar') && day === today;
}

const named = new LRUCache<
  string,
  { name: string; key: string; day: Day | undefined; words: string }[],
  Moment
>({
  max: 100,
  memoMethod: (_key, _stale, { context: moment }) =>
    Object.entries(KEYS_OF_DAYS).map(([name, key]) => {
      const day = readWhen(name, moment).edit.date ?? undefined;
      return { name, key, day, words: day ? dueByName(dueOn(day, null, moment.zone), moment) : '' };
    }),
});

/** The choices that are the same for every row of a page. */
export function commonChoices(lists: MyLists, moment: Moment, filter: Filter = {}): object {
  const others = lists.editable.filter(({ id }) => id !== filter.listId);
  return {
    days: named
      .memo(`${moment.today} ${moment.weekStart}`, { context: moment })
      .map((choice) => ({ ...choice, leaves: !isShown(choice.day, filter, moment) })),
    lists: others.slice(0, LISTS_AT_HAND).map(({ id, name }) => ({ id, name })),
    isOfOneList: filter.listId !== undefined,
    mayAssign: lists.editable.some(({ memberCount }) => memberCount > 1),
  };
}

/** Its own labels, and the busiest of the others. */
export async function labelChoices(db: Reader, lists: ListRow[], todo: TodoRow): Promise<object[]> {
  const own = labelsOf(todo);
  const keys = new Set(own.map(nameKey));
  const others = (await busiestLabels(db, lists, LABELS_OFFERED)).filter(
    ({ name }) => !keys.has(nameKey(name)),
  );
  return sortedByName([...own.map((name) => ({ name, isOwn: true })), ...others]);
}

export async function isFirst(db: Reader, todo: TodoRow): Promise<boolean> {
  const { id, headId, parentId, position, status } = todo;
  if (!headId)
    return !(await nextInSection(db, todo, { from: todo, isUp: true, statuses: [status] }));
  const earlier = await db.query(sql`
    select 1 from todos
    where head_id = ${headId} and parent_id = ${parentId} and (position, id) < (${position}, ${id}) limit 1`);
  return earlier.length === 0;
}
