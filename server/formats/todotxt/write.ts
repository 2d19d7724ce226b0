import type { SubTodoRow } from '../../../entities/sub-todo.ts';
import { dueOf, labelsOf } from '../../../entities/todo-row.ts';
import { seenFrom } from '../../calendar/due.ts';
import { dayIn } from '../../calendar/zones.ts';
import type { Exported, MakeWriter } from '../entries/writer.ts';

const tag = (sign: string, name: string): string => sign + name.replaceAll(/\s+/g, '_');

/** todo.txt can say "every N days, weeks, months or years" and "every weekday", and no more. */
function recurrence({ repeat, repeatFrom }: Exported): string | undefined {
  const [, unit, count = '1'] = /^FREQ=(\w)\w+(?:;INTERVAL=(\d+))?$/.exec(repeat ?? '') ?? [];
  const period =
    repeat === 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR' ? '1b' : unit && count + unit.toLowerCase();
  return period && `rec:${repeatFrom === 'due' ? '+' : ''}${period}`;
}

export const makeWriter: MakeWriter = ({ zone }) => {
  // The day of creation always stands before the title, which so cannot pass for "x" or "(A)".
  function line(
    { title, createdAt, completedAt }: Omit<SubTodoRow, 'todoId'>,
    letter: string | undefined,
    tags: unknown[],
  ): string {
    const start = completedAt === null ? letter && `(${letter})` : `x ${dayIn(completedAt, zone)}`;
    const words = [
      start,
      dayIn(createdAt, zone),
      title,
      ...tags,
      completedAt !== null && letter && `pri:${letter}`,
    ];
    return `${words.filter(Boolean).join(' ')}\n`;
  }
  return {
    start: '',
    todo(todo) {
      const { id, list, subTodos } = todo;
      const due = dueOf(todo);
      const tags = [
        list.inboxOf === null && tag('+', list.name),
        ...labelsOf(todo).map((label) => tag('@', label)),
        due && `due:${seenFrom(due, zone).day}`,
        recurrence(todo),
        subTodos.length > 0 && `id:${id}`,
      ];
      return (
        line(todo, 'ABC'[todo.priority - 1], tags) +
        subTodos.map((subTodo) => line(subTodo, undefined, [`p:${id}`])).join('')
      );
    },
  };
};
