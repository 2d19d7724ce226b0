import { dueOf, labelsOf, seriesOf, type TodoRow } from '../../../entities/todo-row.ts';
import { NO_PRIORITY } from '../../../entities/todo-values.ts';
import { type Due, isOverdue, type Moment, seenFrom } from '../../calendar/due.ts';
import {
  dueByName,
  dueInWords,
  instantInWords,
  instantOnClock,
  timeInWords,
} from '../../calendar/format.ts';
import { nextDates } from '../../calendar/occurrences.ts';
import { repeatForEditing, repeatInWords } from '../../phrases/format-repeat.ts';
import type { Filter } from '../../store/listing/filter.ts';
import { mayEdit, type MyLists } from '../../store/lists.ts';
import type { ListedTodo } from '../../store/todos.ts';
import { nameKey } from '../../text/fold.ts';
import { linksIn } from '../../text/links.ts';
import { markMatches } from '../../text/search-words.ts';
import { markOf } from './uid-prefix.ts';

export interface Surroundings {
  moment: Moment;
  lists: MyLists;
  /** The search's words, to mark in titles. */
  words?: string[];
  /** What the page says of all its rows, and they so leave out. */
  known?: Pick<Filter, 'label' | 'priority' | 'assigneeId'> & {
    /** The day on which they are due, 'earlier' under "Overdue", or 'done' under the day of that. */
    day?: string;
  };
}

function dueInRow(due: Due, isLate: boolean, moment: Moment, known = ''): object | undefined {
  const { day, time } = seenFrom(due, moment.zone);
  if (known === 'done' || (day === known && !time)) return undefined;
  const words = day === known && time ? timeInWords(time, moment) : dueByName(due, moment);
  return { ...dueInWords(due, moment), words, isLate: isLate && known !== 'earlier' };
}

/** A todo as the templates show it, in a row or on its page. */
export function presentTodo(
  todo: ListedTodo,
  { moment, lists, words = [], known = {} }: Surroundings,
): object {
  const due = dueOf(todo);
  const list = lists.find(todo.listId);
  const done = todo.status === 'complete';
  const overdue = Boolean(due && !done && isOverdue(due, moment));
  return {
    id: todo.id,
    listId: todo.listId,
    mark: markOf(todo),
    title: todo.title,
    marked: words.length > 0 ? markMatches(todo.title, words) : undefined,
    linked: linksIn(todo.title)?.map(({ text, href }) => ({
      href,
      parts: markMatches(text, words),
    })),
    status: todo.status,
    done,
    priority: todo.priority === NO_PRIORITY ? undefined : todo.priority,
    isPriorityKnown: known.priority !== undefined,
    due: due && dueInRow(due, overdue, moment, known.day),
    overdue,
    doneAt: known.day === 'done' && todo.completedAt && instantOnClock(todo.completedAt, moment),
    repeat: todo.repeat && repeatInWords(todo.repeat),
    fromCompletion: todo.repeatFrom === 'completion',
    progress: todo.subTodoCount > 0 && `${todo.subTodoDoneCount}/${todo.subTodoCount}`,
    labels: labelsOf(todo).filter((name) => !known.label || nameKey(name) !== nameKey(known.label)),
    listName: list?.name,
    editable: list && mayEdit(list),
    assignee: known.assigneeId === undefined && todo.assigneeName,
    deleted: todo.deletedAt && instantInWords(todo.deletedAt, moment),
  };
}

/** The three dates that an open repeat has after its own. */
export function datesAfter(todo: TodoRow, moment: Moment): Due[] {
  const [series, due] = [seriesOf(todo), dueOf(todo)];
  return series && due && todo.status === 'incomplete' ? nextDates({ series, due }, moment) : [];
}

/** A todo as the values of its edit form. */
export function formValues(todo: TodoRow, zone: string): Record<string, unknown> {
  const due = dueOf(todo);
  const seen = due && seenFrom(due, zone);
  return {
    title: todo.title,
    description: todo.description,
    date: seen?.day,
    time: seen?.time,
    repeat: todo.repeat && repeatForEditing(todo.repeat),
    repeatFrom: todo.repeatFrom,
    priority: todo.priority === NO_PRIORITY ? '' : todo.priority,
    labels: labelsOf(todo).join(', '),
    listId: todo.listId,
    assigneeId: todo.assigneeId,
    version: todo.version,
  };
}
