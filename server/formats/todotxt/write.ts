import { dueOf, labelsOf, startOf } from '../../../entities/todo-row.ts';
import { seenFrom } from '../../calendar/due.ts';
import { dayIn } from '../../calendar/zones.ts';
import type { ExportedTodo, MakeWriter } from '../export/writer.ts';

/**
 * A name is percent-encoded where it would pass for a number, or lose its last character as
 * punctuation.
 */
function tag(sign: string, name: string): string {
  const coded = (character: string): string =>
    `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  const word = name.replaceAll(/\s+/g, '_').replaceAll(/%(?=[2-7][\dA-F])|[.,;:!?)'"]$/g, coded);
  return (
    sign +
    (sign.length === 1 && /^(?!%[2-7])[\d.,:;!?)'"%+-]*$/.test(word)
      ? word.replace(/^./, coded)
      : word)
  );
}

/** todo.txt can say "every N days, weeks, months or years" and "every weekday", and no more. */
function recurrence({ repeat, repeatFrom }: ExportedTodo): string | undefined {
  const [, unit, count = '1'] = /^FREQ=(\w)\w+(?:;INTERVAL=(\d+))?$/.exec(repeat ?? '') ?? [];
  const period =
    repeat === 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR' ? '1b' : unit && count + unit.toLowerCase();
  return period && `rec:${repeatFrom === 'due' ? '+' : ''}${period}`;
}

// The day of creation always stands before the title, so that a title cannot pass for "x" or "(A)".
function line(todo: ExportedTodo, zone: string): string {
  const { id, parentId, list, section, createdAt, completedAt } = todo;
  const [due, letter] = [dueOf(todo), 'ABC'[todo.priority - 1]];
  const [dueDay, start] = [due && seenFrom(due, zone).day, startOf(todo)];
  const words = [
    completedAt === null ? letter && `(${letter})` : `x ${dayIn(completedAt, zone)}`,
    dayIn(createdAt, zone),
    todo.title,
    !parentId && list.inboxOf === null && tag('+', list.name),
    ...labelsOf(todo).map((label) => tag('@', label)),
    !parentId && section && tag('section:', section.name),
    dueDay && `due:${dueDay}`,
    // A due time in another zone may fall on the day before its start here.
    start && `t:${dueDay && dueDay < start ? dueDay : start}`,
    recurrence(todo),
    todo.subTodoCount > 0 && `id:${id}`,
    parentId && `p:${parentId}`,
    completedAt !== null && letter && `pri:${letter}`,
  ];
  return `${words.filter(Boolean).join(' ')}\n`;
}

export const makeWriter: MakeWriter = ({ zone }) => ({
  start: '',
  inOrder: true,
  *family(family) {
    for (const todo of [family, ...family.subTodos]) yield line(todo, zone);
  },
});
