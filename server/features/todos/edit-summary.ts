// What a notice says of an edit. A row may leave the page, and one choice may change several fields.
import type { TodoState } from '../../../entities/todo-row.ts';
import type { Todo } from '../../../entities/todo.ts';
import { dueByName } from '../../calendar/format.ts';
import { repeatInWords } from '../../phrases/format-repeat.ts';
import type { Change } from '../../store/change.ts';
import { nowIn } from '../../store/same-named-lists.ts';
import { quoted } from '../../text/strings.ts';
import type { TodoEdit } from './input.ts';

export function editSummary(
  { moment, lists }: Change,
  before: TodoState,
  todo: Todo,
  input: TodoEdit,
): string {
  const { due, repeat } = todo;
  const sentences = [`Saved ${quoted(todo.title)}.`];
  if (input.when && due) sentences.push(`Due ${dueByName(due, moment)}.`);
  if (!due && (input.when || before.dueDay)) sentences.push('It has no date.');
  if (before.repeat && !repeat) sentences.push('It no longer repeats.');
  if (repeat && repeat !== before.repeat) sentences.push(`It repeats ${repeatInWords(repeat)}.`);
  if (todo.listId !== before.listId) sentences.push(nowIn(lists.toRead(todo.listId)));
  return sentences.join(' ');
}
