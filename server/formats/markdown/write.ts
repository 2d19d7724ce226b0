import { dueOf, labelsOf, NO_PRIORITY } from '../../../entities/todo-row.ts';
import { formatDue } from '../../calendar/due.ts';
import { repeatForEditing } from '../../phrases/repeat-wording.ts';
import type { MakeWriter } from '../entries/writer.ts';

const escaped = (text: string): string => text.replaceAll(/[\\`*_[\]<>&~#]/g, '\\$&');

function item({ title, status }: { title: string; status: string }): string {
  return `- [${status === 'complete' ? 'x' : ' '}] ${escaped(title)}`;
}

export const makeWriter: MakeWriter = ({ zone }) => {
  let listId: number | undefined;
  return {
    start: '',
    byList: true,
    todo(todo) {
      const heading =
        todo.listId === listId ? '' : `${listId ? '\n' : ''}# ${escaped(todo.list.name)}\n\n`;
      listId = todo.listId;
      const due = dueOf(todo);
      const facts = [
        due && `due:${formatDue(due, zone)}`,
        todo.repeat &&
          `repeat${todo.repeatFrom === 'due' ? '' : '!'}:${repeatForEditing(todo.repeat)}`,
        todo.priority !== NO_PRIORITY && `p${todo.priority}`,
        ...labelsOf(todo).map((label) => `@${label.replaceAll(/[`%]/g, encodeURIComponent)}`),
      ].filter(Boolean);
      const lines = [
        [item(todo), ...facts.map((fact) => `\`${fact}\``)].join(' '),
        ...(todo.description ? todo.description.split('\n').map((line) => `  > ${line}`) : []),
        ...todo.subTodos.map((subTodo) => `  ${item(subTodo)}`),
      ];
      return `${heading}${lines.join('\n')}\n`;
    },
  };
};
