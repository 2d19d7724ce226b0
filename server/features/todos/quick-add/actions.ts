import { toWhole } from '../../../../entities/family.ts';
import type { WholeTodo } from '../../../../entities/todo-row.ts';
import { inBatches } from '../../../runtime/batches.ts';
import { pace } from '../../../runtime/pace.ts';
import type { Change } from '../../../store/change.ts';
import { sharedAmong } from '../../../store/same-named-lists.ts';
import { counted, quoted } from '../../../text/strings.ts';
import { applyMark } from '../row-mark.ts';
import { chipsOf } from './chips.ts';
import type { QuickInput } from './input.ts';
import { readNewTodos } from './new-todos.ts';

export async function quickAdd(change: Change, input: QuickInput): Promise<WholeTodo[]> {
  const { lists, userId, moment } = change;
  const newTodos = await readNewTodos(input, { db: change.tx, lists, userId, moment: change.made });
  const todos = newTodos.map(({ todo }) => todo);
  // In the order of arrival, which is that of typing however long each line has waited.
  for (const todo of todos) todo.createdAt = change.now;
  for (const [place, todo] of todos.entries()) applyMark(todo, input.mark, place);
  const [only] = newTodos.length === 1 ? newTodos : [];
  change.summary = only
    ? `Added ${[quoted(only.todo.title), ...chipsOf(only, lists, moment).map(({ words }) => words)].join(', ')}.`
    : `Added ${counted(todos.length, 'todo')}.${sharedAmong(todos.map(({ listId }) => lists.toRead(listId)))}`;
  for (const batch of inBatches(todos, ({ labels }) => 10 * labels.length)) {
    for (const todo of batch) change.add(todo);
    await change.save();
    await pace();
  }
  return todos.map(toWhole);
}
