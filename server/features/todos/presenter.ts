import {
  dueOf,
  labelsOf,
  NO_PRIORITY,
  seriesOf,
  type TodoRow,
} from '../../../entities/todo-row.ts';
import { type Due, isOverdue, type Moment, seenFrom } from '../../calendar/due.ts';
import { nextDates } from '../../calendar/occurrences.ts';
import { dueInWords, instantInWords } from '../../calendar/words.ts';
import { repeatForEditing, repeatInWords } from '../../phrases/repeat-wording.ts';
import { mayEdit, type MyLists } from '../../store/lists.ts';
import type { ListedTodo } from '../../store/todos.ts';
import { markMatches } from '../../text/search-words.ts';
import { markOf } from './marks.ts';

export interface Surroundings {
  moment: Moment;
  lists: MyLists;
  assignees: Map<number | null, string>;
  /** The search's words, to mark in titles. */
  words?: string[];
}

/** A todo as the templates show it, in a row or on its page. */
export function presentTodo(
  todo: ListedTodo,
  { moment, lists, assignees, words }: Surroundings,
): object {
  const due = dueOf(todo);
  const list = lists.find(todo.listId);
  const done = todo.status === 'complete';
  return {
    id: todo.id,
    mark: markOf(todo),
    title: todo.title,
    marked: words?.length ? markMatches(todo.title, words) : undefined,
    status: todo.status,
    done,
    priority: todo.priority === NO_PRIORITY ? undefined : todo.priority,
    due: due && dueInWords(due, moment),
    overdue: due && !done && isOverdue(due, moment),
    repeat: todo.repeat && repeatInWords(todo.repeat),
    fromCompletion: todo.repeatFrom === 'completion',
    progress: todo.subTodoCount > 0 && `${todo.subTodoDoneCount}/${todo.subTodoCount}`,
    labels: labelsOf(todo),
    listName: list?.name,
    editable: list && mayEdit(list),
    assignee: assignees.get(todo.assigneeId),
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
