import { isoInstant } from '../../calendar/days.ts';
import type { MakeWriter } from '../entries/writer.ts';
import { todoJson } from './todo.ts';

/** Goes up only if a file could be misread by the reader of an earlier version. */
export const JSON_VERSION = 1;

const indented = (value: unknown): string =>
  `    ${JSON.stringify(value, null, 2).replaceAll('\n', '\n    ')}`;

export const makeWriter: MakeWriter = ({ now, zone }, lists) => {
  const head = {
    format: 'ticklist',
    version: JSON_VERSION,
    exportedAt: isoInstant(now),
    lists: lists.map(({ id, name }) => ({ id, name })),
  };
  let count = 0;
  return {
    start: `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "todos": [`,
    todo(todo) {
      const dueLocal = todo.dueTime ? `${todo.dueDay}T${todo.dueTime}` : undefined;
      const json = {
        ...todoJson(todo, todo.timeZone ?? zone),
        dueLocal,
        assignee: todo.assignee,
        iCalendar: todo.foreign,
      };
      return `${count++ ? ',' : ''}\n${indented(json)}`;
    },
    end: () => ['\n  ]\n}\n'],
  };
};
