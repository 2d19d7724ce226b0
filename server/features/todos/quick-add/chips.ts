import { labelsOf } from '../../../../entities/todo-row.ts';
import { NO_PRIORITY } from '../../../../entities/todo-values.ts';
import { dueOn, type Moment } from '../../../calendar/due.ts';
import { dueByName } from '../../../calendar/format.ts';
import { repeatInWords } from '../../../phrases/format-repeat.ts';
import type { MyLists } from '../../../store/lists.ts';
import { isShared } from '../../../store/same-named-lists.ts';
import type { NewTodo } from './new-todos.ts';
import type { LinePart } from './parse-line.ts';

export interface Chip {
  words: string;
  /** Set when the typed line gave this value, so that the user can keep its words in the title. */
  part?: LinePart;
}

/** What a todo has besides its title, for the preview. */
export function chipsOf(
  { todo, found, sectionName, assignee }: NewTodo,
  lists: MyLists,
  moment: Moment,
): Chip[] {
  const list = lists.find(todo.listId);
  const chip = (words: string | false | null | undefined, part: LinePart, said: unknown): Chip[] =>
    words ? [{ words, part: said === undefined ? undefined : part }] : [];
  const priority =
    todo.priority === NO_PRIORITY
      ? found.priority === null && 'no priority'
      : `priority ${todo.priority}`;
  const place = sectionName ? `${list?.name} / ${sectionName}` : list?.name;
  const repeat = todo.repeat && repeatInWords(todo.repeat, todo.repeatFrom);
  return [
    ...chip(todo.due && `due ${dueByName(todo.due, moment)}`, 'date', found.due),
    ...chip(repeat, 'date', found.series),
    ...chip(todo.start && `starts ${dueByName(dueOn(todo.start), moment)}`, 'start', found.start),
    ...chip(priority, 'priority', found.priority),
    ...chip(
      (list?.inboxOf === null || found.listId !== undefined || sectionName) &&
        (list && isShared(list) ? `in the shared list ${place}` : `in ${place}`),
      'list',
      found.listId,
    ),
    ...labelsOf(todo).flatMap((name) =>
      chip(
        `@${name}`,
        'label',
        found.labels.find((label) => label === name),
      ),
    ),
    ...chip(
      found.turns
        ? `in turns: ${found.turns.map(({ name }) => name).join(', ')}`
        : assignee && `for ${assignee.name ?? 'you'}`,
      'assignee',
      found.assignee,
    ),
  ];
}
