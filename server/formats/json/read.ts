import { COLORS } from '../../../entities/list.ts';
import { MOST_MINUTES, type Timing, timingAt } from '../../../entities/reminder.ts';
import { type EditableField, fieldsWhere } from '../../../entities/todo-fields.ts';
import { isDay } from '../../calendar/days.ts';
import { parseDue, parseZoned } from '../../calendar/due.ts';
import { knownZone } from '../../calendar/zones.ts';
import { quoted } from '../../text/strings.ts';
import { badFile } from '../import/errors.ts';
import {
  addComment,
  addFile,
  type Foreign,
  type ImportContext,
  type ImportedTodo,
  keepAsNote,
  readOrKeep,
  trackUnread,
} from '../import/imported-todo.ts';
import { Outline } from '../import/indented-lines.ts';
import { readTimestamp, readWrittenDate } from '../import/parse-date.ts';
import { ignoredFields, isObject, RecordFields, textOf } from '../import/record-fields.ts';
import { type JsonRecord, textsOf, withLines } from './parse.ts';
import { JSON_VERSION } from './write.ts';

/** The fields that this reader reads, and those that Ticklist writes only for programs. */
const OF_TODO = ignoredFields(`${fieldsWhere(({ editable }) => editable).join(' ')}
  id ownId todoId uid status dueAt dueLocal timeZone listId
  sectionId parentId position depth assignee assigneeId version repeat repeatFrom repeatStart movedFrom turns reminders
  createdAt editedAt completedAt deletedAt subTodos subTodoCount subTodoDoneCount commentCount attachmentCount iCalendar`);
const OF_FILE = ignoredFields('format version exportedAt lists todos next count total');
const OF_LIST = ignoredFields('id name color sections');

const isStatus = (status: unknown): boolean => /^(|complete|incomplete)$/.test(textOf(status));

/**
 * Whether this is an export, the JSON of `GET /todos`, or only its todos. Other apps' JSON may have
 * `todos` too.
 */
export function isTicklist(file: Record<string, unknown>): boolean {
  const { format, version, lists, todos } = file;
  if (!Array.isArray(todos)) return false;
  const isOwn = (todo: unknown): boolean =>
    isObject(todo) &&
    'title' in todo &&
    isStatus(todo.status) &&
    (('uid' in todo && 'version' in todo) ||
      (Array.isArray(lists) && 'listId' in todo) ||
      Object.keys(todo).every((name) => OF_TODO.has(name)));
  return (
    format === 'ticklist' || (todos.length === 0 && version !== undefined) || todos.every(isOwn)
  );
}

function isProperty(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.length > 3 &&
    /^[\w-]+$/.test(textOf(value[0])) &&
    isObject(value[1])
  );
}

function isForeign(value: unknown): value is Foreign {
  if (!isObject(value) || !Array.isArray(value.properties) || !Array.isArray(value.components))
    return false;
  return value.properties.every(isProperty) && Object.values(value.children ?? {}).every(isForeign);
}

function timingOf(given: unknown, { due }: ImportedTodo, zone: string): Timing | undefined {
  const { at, minutesBefore } = isObject(given) ? given : ({} as Record<string, unknown>);
  if (Number.isInteger(minutesBefore) && Math.abs(Number(minutesBefore)) <= MOST_MINUTES)
    return { zone, minutesBefore: Number(minutesBefore) };
  const instant = parseDue(textOf(at), zone)?.instant;
  return instant ? timingAt(instant, due ?? null, zone) : undefined;
}

/** Reads the fields that a todo and a subtodo both have. */
function readTodo([line, todo]: JsonRecord, context: ImportContext): ImportedTodo {
  const { moment, warnings } = context;
  // All fields are named here at once. Adding them later would make V8 use far more memory for each
  // todo.
  const imported: ImportedTodo = {
    line,
    title: textOf(todo.title),
    uid: textOf(todo.uid) || undefined,
    done: todo.status === 'complete',
    description: textOf(todo.description),
    repeat: textOf(todo.repeat),
    repeatFrom: todo.repeatFrom === 'completion' ? 'completion' : 'due',
    repeatStart: [textOf(todo.repeatStart)].find(isDay),
    movedFrom: parseZoned(textOf(todo.movedFrom)),
    labels: textsOf(todo.labels),
    createdAt: undefined,
    editedAt: undefined,
    completedAt: undefined,
    due: undefined,
    priority: undefined,
    fields: new RecordFields(todo, OF_TODO),
  } satisfies ImportedTodo & Record<EditableField, unknown>;
  if (!isStatus(todo.status)) keepAsNote(imported, 'status', textOf(todo.status));
  for (const name of ['createdAt', 'editedAt', 'completedAt'] as const) {
    imported[name] = readOrKeep(imported, name, textOf(todo[name]), (text) =>
      parseDue(text, 'UTC') && !Number.isNaN(Date.parse(text)) ? Date.parse(text) : undefined,
    );
  }
  const zone = knownZone(textOf(todo.timeZone)) ?? moment.zone;
  const due = readOrKeep(imported, 'dueAt', textOf(todo.dueAt), (text) =>
    readWrittenDate(text, zone),
  );
  // Only the wall-clock time can tell 02:30 from 03:30 on the day that the clocks skip one.
  const local = parseDue(textOf(todo.dueLocal), zone);
  imported.due = due?.instant && local?.instant === due.instant ? local : due;
  imported.priority = readOrKeep(imported, 'priority', textOf(todo.priority), (text) =>
    /^[123]$/.test(text) ? Number(text) : undefined,
  );
  if (Array.isArray(todo.reminders))
    imported.reminders = todo.reminders.flatMap(
      (given) =>
        readOrKeep(imported, 'Reminder', JSON.stringify(given), () =>
          timingOf(given, imported, moment.zone),
        ) ?? [],
    );
  for (const { text, userName, createdAt, editedAt } of imported.fields!.records('comments')) {
    addComment(imported, {
      text: textOf(text),
      author: textOf(userName),
      createdAt: readTimestamp(textOf(createdAt), 'UTC'),
      editedAt: readTimestamp(textOf(editedAt), 'UTC'),
    });
  }
  for (const file of imported.fields!.records('attachments')) {
    const [name, type, path] = [textOf(file.name), textOf(file.type), textOf(file.path)];
    if (addFile(imported, { name, type, path }, context)) continue;
    const reason = context.archived
      ? 'It is missing or too large.'
      : 'Only the zip export has files.';
    warnings.push({ line, message: `The file ${quoted(name)} is left out. ${reason}` });
  }
  if (todo.assignee)
    warnings.push({
      line,
      message: `This todo was assigned to ${quoted(textOf(todo.assignee))}, and now is to nobody.`,
    });
  return imported;
}

function* readFamily(
  record: JsonRecord,
  key: string,
  context: ImportContext,
): Generator<ImportedTodo> {
  const [line, { subTodos, iCalendar }] = record;
  const { children = {}, ...foreign } = isForeign(iCalendar) ? iCalendar : {};
  const outline = new Outline();
  yield outline.place(
    Object.assign(readTodo(record, context), 'properties' in foreign && { foreign }),
    0,
    key,
  );
  for (const [at, given] of (Array.isArray(subTodos) ? subTodos : []).entries()) {
    const fields: JsonRecord[1] = isObject(given) ? given : { title: given };
    const imported = readTodo([line, fields], context);
    if (imported.uid && Object.hasOwn(children, imported.uid))
      imported.foreign = children[imported.uid];
    yield outline.place(imported, Math.max(1, Number(textOf(fields.depth)) || 1), `${key} ${at}`);
  }
}

export function* readTicklist(
  file: Record<string, unknown>,
  text: string,
  context: ImportContext,
): Generator<ImportedTodo> {
  if (Number(file.version) > JSON_VERSION)
    throw badFile('This file is from a newer version of Ticklist. Upgrade, then import it.');
  trackUnread(context, 'file', new RecordFields(file, OF_FILE));
  const named = (Array.isArray(file.lists) ? file.lists : []).filter(isObject);
  const lists = new Map(named.map(({ id, name }) => [id, textOf(name)]));
  const sections = new Map<unknown, string>();
  for (const list of named) {
    const own = (Array.isArray(list.sections) ? list.sections : []).filter(isObject);
    context.lists.push(textOf(list.name));
    const color = COLORS.find((known) => known === list.color);
    if (color) context.listColors.set(textOf(list.name), color);
    trackUnread(context, 'list', new RecordFields(list, OF_LIST));
    for (const { id, name } of own) {
      sections.set(id, textOf(name));
      context.sections.push({ list: textOf(list.name), name: textOf(name) });
    }
  }
  for (const [at, record] of withLines(file.todos as unknown[], text, 'uid').entries()) {
    const [{ listId, sectionId, position }, [head, ...subs]] = [
      record[1],
      readFamily(record, String(at), context),
    ];
    const place = {
      list: lists.get(listId),
      section: sections.get(sectionId),
      order: textOf(position),
    };
    yield Object.assign(head!, place);
    // Each record is dropped once it is read, to free its memory.
    record[1] = (file.todos as unknown[])[at] = {};
    yield* subs;
  }
}
