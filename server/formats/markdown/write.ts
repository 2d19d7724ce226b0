import { dueOf, labelsOf, startOf } from '../../../entities/todo-row.ts';
import { NO_PRIORITY } from '../../../entities/todo-values.ts';
import { formatDue } from '../../calendar/due.ts';
import { repeatForEditing } from '../../phrases/format-repeat.ts';
import type { ExportedTodo, MakeWriter } from '../export/writer.ts';
import { MARKS } from './obsidian.ts';

const escaped = (text: string): string =>
  text
    .replaceAll(/[\\`*_[\]<>&~#]|\((?=\w+::)/g, '\\$&')
    .replaceAll(MARKS, (mark) => `&#x${mark.codePointAt(0)!.toString(16).toUpperCase()};`);

function item(todo: ExportedTodo, depth: number, zone: string): string {
  const [due, start] = [dueOf(todo), startOf(todo)];
  const facts = [
    due && `due:${formatDue(due, zone)}`,
    start && `start:${start}`,
    todo.repeat && `repeat${todo.repeatFrom === 'due' ? '' : '!'}:${repeatForEditing(todo.repeat)}`,
    todo.priority !== NO_PRIORITY && `p${todo.priority}`,
    ...labelsOf(todo).map((label) => `@${label.replaceAll(/[`%]/g, encodeURIComponent)}`),
  ].filter(Boolean);
  const box = `- [${todo.status === 'complete' ? 'x' : ' '}]`;
  const lines = [
    [box, escaped(todo.title), ...facts.map((fact) => `\`${fact}\``)].join(' '),
    ...(todo.description ? todo.description.split('\n').map((line) => `  > ${line}`) : []),
  ];
  return lines.map((line) => `${'  '.repeat(depth)}${line}\n`).join('');
}

export const makeWriter: MakeWriter = ({ zone }) => {
  let last: ExportedTodo | undefined;
  /** A section's heading is marked as one, because any other heading is read back as a list's name. */
  function headings({ list, section }: ExportedTodo): string {
    const isNewList = list.id !== last?.listId || (!section && last.section);
    const lines = [
      isNewList && `# ${escaped(list.name)}`,
      section && section.id !== last?.sectionId && `## ${escaped(section.name)} \`section\``,
    ].filter(Boolean);
    return lines.length > 0 ? `${last ? '\n' : ''}${lines.join('\n\n')}\n\n` : '';
  }
  return {
    start: '',
    inOrder: true,
    byList: true,
    *family(family) {
      yield headings(family) + item(family, 0, zone);
      for (const sub of family.subTodos) yield item(sub, sub.depth, zone);
      last = family;
    },
  };
};
