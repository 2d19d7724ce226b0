// What a change of many todos did beyond what was asked for, which its notice says too.
import type { TodoState } from '../../../../entities/todo-row.ts';
import type { Todo } from '../../../../entities/todo.ts';
import { repeatInWords } from '../../../phrases/format-repeat.ts';
import type { Change } from '../../../store/change.ts';
import { counted } from '../../../text/strings.ts';
import { nextDue } from '../edit-summary.ts';

export interface ChangedTodo {
  before: TodoState;
  todo: Todo;
}

export function sideEffects({ lists, moment }: Change, changed: ChangedTodo[]): string[] {
  const sentences: string[] = [];
  function say(
    test: (each: ChangedTodo) => unknown,
    sentence: (count: number, first: Todo) => string,
  ): void {
    const found = changed.filter(test);
    if (found[0]) sentences.push(sentence(found.length, found[0].todo));
  }
  say(
    ({ before, todo }) => before.repeat && !todo.repeat,
    (count) => `That ended ${counted(count, 'repeat')}.`,
  );
  say(
    ({ before, todo }) => todo.repeat && todo.repeat !== before.repeat,
    (count, { repeat }) => `Set ${counted(count, 'todo')} to repeat ${repeatInWords(repeat!)}.`,
  );
  say(
    ({ before, todo }) =>
      before.dueKey !== todo.dueKey && before.startsOn !== (todo.startsOn ?? null),
    (count) => `That moved ${counted(count, 'start')} along.`,
  );
  say(
    ({ todo }) => todo.next,
    (count, { next }) =>
      changed.length === 1
        ? nextDue(next!.due!, moment)
        : `That added ${counted(count, 'next occurrence')}.`,
  );
  say(
    ({ before, todo }) => before.nextId && !todo.nextId,
    (count) => `That removed ${counted(count, 'next occurrence')}.`,
  );
  say(
    ({ before, todo }) => lists.find(before.listId)?.deletedAt && todo.listId === lists.inbox.id,
    (count) => `Put ${counted(count, 'todo')} from a deleted list in your Inbox.`,
  );
  say(
    ({ before, todo }) => before.assigneeId && !todo.assigneeId,
    (count) => `That left ${counted(count, 'todo')} assigned to nobody.`,
  );
  return sentences;
}
