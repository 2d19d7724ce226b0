import { toWhole } from '../../../../entities/family.ts';
import type { WholeTodo } from '../../../../entities/todo-row.ts';
import { inBatches } from '../../../runtime/batches.ts';
import { pace } from '../../../runtime/pace.ts';
import type { Change } from '../../../store/change.ts';
import { addSummary } from '../add-summary.ts';
import { applyMark } from '../row-mark.ts';
import type { QuickInput } from './input.ts';
import { readNewTodos } from './new-todos.ts';

export async function quickAdd(change: Change, input: QuickInput): Promise<WholeTodo[]> {
  const { lists, userId } = change;
  const newTodos = await readNewTodos(input, { db: change.tx, lists, userId, moment: change.made });
  const todos = newTodos.map(({ todo }) => todo);
  // In the order of arrival, which is that of typing however long each line has waited.
  for (const todo of todos) todo.createdAt = change.now;
  for (const [place, todo] of todos.entries()) applyMark(todo, input.mark, place);
  for (const batch of inBatches(todos, ({ labels }) => 10 * labels.length)) {
    for (const todo of batch) change.add(todo);
    await change.save();
    await pace();
  }
  change.summary = await addSummary(change, todos);
  return todos.map(toWhole);
}
