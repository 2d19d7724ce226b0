import { Todo } from '../../../../entities/todo.ts';
import { LIMITS, type TodoState } from '../../../../entities/todo-row.ts';
import { Refusal } from '../../../runtime/errors.ts';
import type { Change } from '../../../store/change.ts';
import { counted, firstCharacters, quoted } from '../../../text/phrases.ts';
import type { Bird } from './catalogue.ts';

/** A todo with a subtodo for each bird. */
export async function addSpottingTodo(
  change: Change,
  what: string,
  birds: Bird[],
): Promise<TodoState> {
  if (birds.length === 0 || birds.length > LIMITS.subTodos) {
    throw new Refusal(400, `Choose from 1 to ${counted(LIMITS.subTodos, 'bird')} to spot.`);
  }
  const fit = (text: string): string => firstCharacters(text, LIMITS.title);
  const todo = change.add(
    Todo.draft(fit(`Spot: ${what}`), change.lists.inbox.id, change.userId, change.now),
  );
  for (const { primary_name: name, english_name: english } of birds) {
    todo.addSubTodo(fit(name === english ? name : `${name} (${english})`), change.now);
  }
  change.summary = `Added ${quoted(todo.title)} with ${counted(birds.length, 'bird')}.`;
  await change.save();
  return todo.toState();
}
