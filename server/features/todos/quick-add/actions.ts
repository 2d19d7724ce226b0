import { z } from 'zod';
import { Todo } from '../../../../entities/todo.ts';
import {
  dueOf,
  labelsOf,
  LIMITS,
  NO_PRIORITY,
  type TodoState,
} from '../../../../entities/todo-row.ts';
import { addDays, isDay } from '../../../calendar/days.ts';
import { dueOn, type Moment } from '../../../calendar/due.ts';
import { repeatInWords } from '../../../calendar/repeat-wording.ts';
import { dueInWords } from '../../../calendar/words.ts';
import { id, optional, paragraphs, readAs } from '../../../http/input.ts';
import { inBatches } from '../../../runtime/batches.ts';
import { invalid } from '../../../runtime/errors.ts';
import { pace } from '../../../runtime/pace.ts';
import type { Change } from '../../../store/change.ts';
import type { MyLists } from '../../../store/lists.ts';
import { characterCount, counted, oneLine, quoted } from '../../../text/phrases.ts';
import { label, MOST_AT_ONCE, priority } from '../input.ts';
import { applyMark, mark } from '../marks.ts';
import { readLine } from './line.ts';

const NEAR_DAYS = ['today', 'tomorrow'];

const dayOrNearDay = readAs(
  'date',
  (text) => (isDay(text) || NEAR_DAYS.includes(text) ? text : undefined),
  'a real day, such as 2031-03-12, or today or tomorrow',
);

/** The page that a line was typed in supplies what the line leaves out. */
export const quickInput = z.object({
  text: paragraphs('Text', 2_000_000),
  listId: optional(id('listId')),
  label: optional(label),
  priority: optional(priority),
  // A page that has stood open overnight still means the day on which the line is typed.
  date: optional(dayOrNearDay),
  mark,
});

export type QuickInput = z.output<typeof quickInput>;

/** The todos that a text makes, one for each line that is not blank. */
export async function draftTodos(
  input: QuickInput,
  lists: MyLists,
  userId: number,
  moment: Moment,
): Promise<Todo[]> {
  const home = input.listId === undefined ? lists.inbox : lists.toEdit(input.listId);
  const ahead = NEAR_DAYS.indexOf(input.date ?? '');
  const date = ahead < 0 ? input.date : addDays(moment.today, ahead);
  const lines = input.text
    .replace(/^\uFEFF/, '')
    .split('\n')
    .map(oneLine);
  if (lines.filter(Boolean).length > MOST_AT_ONCE) {
    throw invalid({
      text: `Quick add takes at most ${counted(MOST_AT_ONCE, 'line')}. Import a longer list.`,
    });
  }
  if (!lines.some(Boolean)) throw invalid({ text: 'Text is required.' });
  const todos: Todo[] = [];
  for (const [at, line] of lines.entries()) {
    if (line === '') continue;
    await pace();
    const found = line.length > 20 * LIMITS.title ? undefined : readLine(line, { moment, lists });
    if (!found || characterCount(found.title) > LIMITS.title) {
      throw invalid({
        text: `The title on line ${at + 1} is longer than ${LIMITS.title} characters.`,
      });
    }
    const todo = Todo.draft(
      found.title,
      lists.toEdit(found.listId ?? home.id).id,
      userId,
      moment.now,
    );
    todo.schedule(found.due ?? (date ? dueOn(date) : null));
    todo.repeatAs(found.series ?? null);
    todo.prioritise(found.priority ?? input.priority ?? null);
    todo.relabel([...found.labels, ...(input.label ? [input.label] : [])].slice(0, LIMITS.labels));
    todo.countSubTodos();
    todos.push(todo);
  }
  return todos;
}

/** What was understood besides the title, for the preview and the notice. */
export function understoodOf(todo: TodoState, lists: MyLists, moment: Moment): string[] {
  const due = dueOf(todo);
  const list = lists.find(todo.listId);
  return [
    due && `due ${dueInWords(due, moment).words}`,
    todo.repeat && repeatInWords(todo.repeat),
    todo.priority !== NO_PRIORITY && `priority ${todo.priority}`,
    list?.inboxOf === null && `in ${list.name}`,
    ...labelsOf(todo).map((name) => `@${name}`),
  ].filter((part) => typeof part === 'string');
}

export async function quickAdd(change: Change, input: QuickInput): Promise<TodoState[]> {
  const { lists, userId, moment } = change;
  const todos = await draftTodos(input, lists, userId, change.made);
  // In the order of arrival, which is that of typing however long each line has waited.
  for (const todo of todos) todo.createdAt = change.now;
  for (const [place, todo] of todos.entries()) applyMark(todo, input.mark, place);
  const [only] = todos.length === 1 ? todos : [];
  change.summary = only
    ? `Added ${[quoted(only.title), ...understoodOf(only.toState(), lists, moment)].join(', ')}.`
    : `Added ${counted(todos.length, 'todo')}.`;
  for (const batch of inBatches(todos, ({ labels }) => 10 * labels.length)) {
    for (const todo of batch) change.add(todo);
    await change.save();
    await pace();
  }
  return todos.map((todo) => todo.toState());
}
