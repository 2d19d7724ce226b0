import { randomUUID } from 'node:crypto';
import { type Attachment, attachmentsOf } from '../../../entities/attachment.ts';
import { numberedSubTodos } from '../../../entities/outline.ts';
import { fireAt } from '../../../entities/reminder.ts';
import { dueOf } from '../../../entities/todo-row.ts';
import { isoInstant } from '../../calendar/days.ts';
import type {
  ExportedComment,
  ExportedFamily,
  ExportedTodo,
  MakeWriter,
} from '../export/writer.ts';
import type { Foreign } from '../import/imported-todo.ts';
import { pathInZip } from '../zip/files.ts';
import { subTodoJson, todoJson } from './todo.ts';

/** Goes up only if a field changes its meaning. New fields leave it as it is. */
export const JSON_VERSION = 1;

const indented = (value: unknown): string =>
  `    ${JSON.stringify(value, null, 2).replaceAll('\n', '\n    ')}`;

/** What an export has besides the JSON of the HTTP interface. */
interface Extras extends Pick<ExportedTodo, 'assignee' | 'position'> {
  dueLocal: string | undefined;
  openSectionId: number | undefined;
  timesDone: number | undefined;
  /** `path` is where a zip export has the file. */
  attachments: (Pick<Attachment, 'name' | 'type' | 'size'> & { path: string })[] | undefined;
  reminders: ({ at: string | null } | { minutesBefore: number })[] | undefined;
}

function extrasOf(todo: ExportedTodo): Extras {
  const { dueDay, dueTime, assignee, position, ownReminders, foreign } = todo;
  const reminders = ownReminders.map((timing) => {
    const { minutesBefore } = timing;
    return minutesBefore === undefined
      ? { at: isoInstant(fireAt(timing, dueOf(todo)) ?? timing.at!) }
      : { minutesBefore };
  });
  const files = attachmentsOf(todo).map((file) => {
    return { name: file.name, type: file.type, size: file.size, path: pathInZip(file) };
  });
  return {
    dueLocal: dueTime ? `${dueDay}T${dueTime}` : undefined,
    assignee,
    position,
    openSectionId: todo.openSectionId ?? undefined,
    timesDone: todo.timesDone || undefined,
    attachments: files.length > 0 ? files : undefined,
    // Without `reminders`, an import would make reminders of the alarms, so an empty array is written.
    reminders: reminders.length > 0 || foreign?.components.length ? reminders : undefined,
  };
}

function foreignOf({ foreign, subTodos }: ExportedFamily): Foreign | undefined {
  const children = subTodos.flatMap((sub) => (sub.foreign ? [[sub.uid, sub.foreign]] : []));
  if (children.length === 0) return foreign;
  return { properties: [], components: [], ...foreign, children: Object.fromEntries(children) };
}

async function* commentsJson(comments: AsyncIterable<ExportedComment>): AsyncGenerator<string> {
  let count = 0;
  yield '[';
  for await (const { text, userName, createdAt, editedAt } of comments) {
    const times = { createdAt: isoInstant(createdAt), editedAt: isoInstant(editedAt) };
    yield `${count++ ? ',' : ''}\n        ${JSON.stringify({ text, userName, ...times })}`;
  }
  yield '\n      ]';
}

export const makeWriter: MakeWriter = ({ now, zone }, lists, account) => {
  const head = {
    format: 'ticklist',
    version: JSON_VERSION,
    exportedAt: isoInstant(now),
    settings: account?.settings,
    lists: lists.map((list) => ({
      id: list.id,
      name: list.name,
      color: list.color,
      reusesTodos: list.reusesTodos === 1,
      archivedAt: isoInstant(list.archivedAt),
      isMuted: list.isMuted === 1,
      display: list.display,
      sections: list.sections.map(({ id, name, completes }) => ({
        id,
        name,
        completes: completes === 1,
      })),
    })),
    views: account?.views,
  };
  let count = 0;
  // This stands for a todo's comments until they are written, a few at a time. No text can hold it.
  const mark = randomUUID();
  const withComments = (todo: ExportedTodo): Extras & { comments: string | undefined } => ({
    ...extrasOf(todo),
    comments: todo.commentCount > 0 ? mark : undefined,
  });
  return {
    start: `${JSON.stringify(head, null, 2).slice(0, -2)},\n  "todos": [`,
    async *family(family) {
      const { subTodos, ...todo } = family;
      const json = {
        ...todoJson(todo, todo.timeZone ?? zone),
        ...withComments(todo),
        subTodos: numberedSubTodos(family).map((sub, at) => {
          return { ...subTodoJson(sub, sub.timeZone ?? zone), ...withComments(subTodos[at]!) };
        }),
        iCalendar: foreignOf(family),
      };
      const [start, ...rests] = indented(json).split(`"${mark}"`);
      yield `${count++ ? ',' : ''}\n${start}`;
      const commented = [todo, ...subTodos].filter(({ commentCount }) => commentCount > 0);
      for (const [at, { id }] of commented.entries()) {
        yield* commentsJson(family.commentsOf(id));
        yield rests[at]!;
      }
    },
    end: () => ['\n  ]\n}\n'],
  };
};
