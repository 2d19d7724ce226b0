// What a row's menu offers.
import { labelsOf, type TodoRow } from '../../../entities/todo-row.ts';
import { addDays, type Day, weekdayFrom, weekdayOf } from '../../calendar/days.ts';
import { dueOn, type Moment } from '../../calendar/due.ts';
import { dueByName } from '../../calendar/format.ts';
import type { Reader } from '../../database/database.ts';
import { busiestLabels } from '../../store/labels.ts';
import type { Filter } from '../../store/listing/filter.ts';
import type { ListRow, MyLists } from '../../store/lists.ts';
import { nextInSection } from '../../store/positions.ts';
import { isFirstSubTodo } from '../../store/read-todos.ts';
import { nameKey, sortedByName } from '../../text/fold.ts';

const LISTS_OFFERED = 8;
const LABELS_OFFERED = 30;
const [SATURDAY, SUNDAY] = [5, 6];

/** Whether a todo that is due on this day is one that the page shows. */
function isShown(day: Day | undefined, { due }: Filter, { today }: Moment): boolean {
  if (!due || !day) return !due || due === 'none';
  if (due === 'upcoming') return day > today;
  return (due === 'today' || due === 'soFar') && day === today;
}

interface Named {
  id: number;
  name: string;
}

export interface MenuChoices {
  days: { name: string; key: string; day: Day | undefined; words: string; leavesPage: boolean }[];
  lists: Named[];
  sections: Named[];
  isOfOneList: boolean;
  mayAssign: boolean;
}

interface LabelChoice {
  name: string;
  isOwn: boolean;
  /** What choosing it does, and the fields that ask for that. */
  operation: 'label' | 'unlabel';
  query: string;
}

/** A button sends its name as `when`, so each day here must be the one that quick add reads in it. */
function daysOffered({ today, weekStart }: Moment): [name: string, key: string, day?: Day][] {
  return [
    ['Today', 't', today],
    ['Tomorrow', 'o', addDays(today, 1)],
    ['This weekend', 'w', weekdayOf(today) === SUNDAY ? today : weekdayFrom(today, SATURDAY)],
    ['Next week', 'n', weekdayFrom(addDays(today, 1), weekStart)],
    ['No date', 'z'],
  ];
}

const named = ({ id, name }: Named): Named => ({ id, name });

/** The choices that are the same for every row of a page. */
export function commonChoices(
  lists: MyLists,
  moment: Moment,
  filter: Filter = {},
  sections: Named[] = [],
): MenuChoices {
  const others = lists.editable.filter(({ id }) => id !== filter.listId);
  return {
    days: daysOffered(moment).map(([name, key, day]) => {
      const words = day ? dueByName(dueOn(day), moment) : '';
      return { name, key, day, words, leavesPage: !isShown(day, filter, moment) };
    }),
    lists: others.slice(0, LISTS_OFFERED).map(named),
    sections: sections.map(named),
    isOfOneList: filter.listId !== undefined,
    mayAssign: lists.editable.some(({ memberCount }) => memberCount > 1),
  };
}

/** The todo's own labels, and the busiest of the others. */
export async function labelChoices(
  db: Reader,
  lists: ListRow[],
  todo: TodoRow,
): Promise<LabelChoice[]> {
  const own = labelsOf(todo);
  const keys = new Set(own.map(nameKey));
  const others = (await busiestLabels(db, lists, LABELS_OFFERED)).filter(
    ({ name }) => !keys.has(nameKey(name)),
  );
  return sortedByName([...own.map((name) => ({ name })), ...others]).map(({ name }) => {
    const isOwn = keys.has(nameKey(name));
    const operation = isOwn ? 'unlabel' : 'label';
    return {
      name,
      isOwn,
      operation,
      query: `operation=${operation}&value=${encodeURIComponent(name)}`,
    };
  });
}

export async function isFirst(db: Reader, todo: TodoRow): Promise<boolean> {
  if (todo.headId) return isFirstSubTodo(db, todo);
  return !(await nextInSection(db, todo, { from: todo, isUp: true, statuses: [todo.status] }));
}
