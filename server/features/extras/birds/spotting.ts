import { toWhole } from '../../../../entities/family.ts';
import type { WholeTodo } from '../../../../entities/todo-row.ts';
import { LIMITS } from '../../../../entities/todo-values.ts';
import { Todo } from '../../../../entities/todo.ts';
import { HttpError } from '../../../runtime/errors.ts';
import type { Change } from '../../../store/change.ts';
import { counted, firstCharacters, quoted } from '../../../text/strings.ts';
import type { Bird } from './catalogue.ts';

/** A todo with a subtodo for each bird. */
export async function addSpottingTodo(
  change: Change,
  what: string,
  birds: Bird[],
): Promise<WholeTodo> {
  if (birds.length === 0 || birds.length > LIMITS.subTodos) {
    throw new HttpError(400, `Choose from 1 to ${counted(LIMITS.subTodos, 'bird')} to spot.`);
  }
  const draft = (title: string): Todo =>
    Todo.create(
      firstCharacters(title, LIMITS.title),
      change.lists.inbox.id,
      change.userId,
      change.now,
    );
  const todo = change.add(draft(`Spot: ${what}`));
  for (const { primary_name: name, english_name: english } of birds) {
    draft(name === english ? name : `${name} (${english})`).moveUnder(todo);
  }
  change.summary = `Added ${quoted(todo.title)} with ${counted(birds.length, 'bird')}.`;
  await change.save();
  return toWhole(todo);
}
