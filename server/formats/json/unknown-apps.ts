// The JSON of an app that Ticklist does not know. Its tasks are read as a sheet with their fields for columns.
import { columnIndexes } from '../csv/columns.ts';
import { readSheet } from '../csv/read.ts';
import { columnKey, type Row, tableOf } from '../csv/table.ts';
import { badFile } from '../import/errors.ts';
import { type ImportContext, type ImportedTodo, trackUnread } from '../import/imported-todo.ts';
import {
  ignoredFields,
  isObject,
  type JsonObject,
  RecordFields,
  textOf,
} from '../import/record-fields.ts';

const HOLDS_TASKS =
  /^(tasks?|todos?|todoitems|items|cards|reminders|entries|records|rows|data|value|results?|lists|tasklists|projects|boards|sections|columns|groups|folders)$/;
const HOLDS_SUBTASKS =
  /^(sub(tasks?|todos|items)|children|steps|checklist(items)?|checkitems|tasks|todos|items)$/;
const IGNORED = /^(@odata\..*|etag|revision|_rev|_id|(list|project|section|user|owner|sync)_?id)$/i;
const OF_GROUP = ignoredFields('id etag kind version');
const [DEEPEST, MOST_COLUMNS] = [30, 300];

interface Task {
  values: JsonObject;
  list?: string;
  section?: string;
  /** The index of its parent. */
  under?: number;
}

const columnIndexesIn = (record: JsonObject): ReturnType<typeof columnIndexes> =>
  columnIndexes(
    Object.keys(record)
      .slice(0, MOST_COLUMNS)
      .map((name) => (Array.isArray(record[name]) ? '' : columnKey(name))),
  );

const isList = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.every((item) => isObject(item) || typeof item === 'string');

function fieldsNamed(record: JsonObject, names: RegExp): string[] {
  return Object.keys(record).filter(
    (name) => (isList(record[name]) || isObject(record[name])) && names.test(columnKey(name)),
  );
}

/** Turns `{"name": "home"}`, or a date as Microsoft writes it, into plain text where that loses nothing. */
function cellOf(value: unknown): string {
  if (Array.isArray(value))
    return value.map((item) => (Array.isArray(item) ? textOf(item) : cellOf(item))).join(', ');
  if (!isObject(value)) return textOf(value).trim();
  const { id: _id, contentType: _type, timeZone, ...rest } = value;
  const [[name, only] = [], more] = Object.entries(rest);
  if (
    more ||
    typeof only !== 'string' ||
    !/^(name|title|text|content|date|dateTime)$/.test(name ?? '')
  )
    return name ? textOf(value) : '';
  return timeZone === 'UTC' && !/T00:00:00|Z$/.test(only) ? `${only}Z` : only;
}

class Finder {
  readonly tasks: Task[] = [];
  readonly #context: ImportContext;

  constructor(context: ImportContext) {
    this.#context = context;
  }

  find(value: unknown, place: Omit<Task, 'values'>, depth: number): void {
    if (depth > DEEPEST) throw badFile('This JSON is nested too deeply to be a list of todos.');
    if (Array.isArray(value)) for (const item of value) this.find(item, place, depth + 1);
    else if (!isObject(value)) this.tasks.push({ ...place, values: { title: value } });
    else if (place.under !== undefined || !this.#findInGroup(value, place, depth))
      this.#addTask(value, place, depth);
  }

  #addTask(record: JsonObject, place: Omit<Task, 'values'>, depth: number): void {
    const subTodos = fieldsNamed(record, HOLDS_SUBTASKS).filter((name) => isList(record[name]));
    const values = Object.fromEntries(
      Object.entries(record).filter(([name]) => !subTodos.includes(name) && !IGNORED.test(name)),
    );
    const under = this.tasks.push({ ...place, values }) - 1;
    for (const name of subTodos) this.find(record[name], { ...place, under }, depth + 1);
  }

  /**
   * Looks for tasks in a record that only holds others: the file, a list or a section. Gives false
   * for a task.
   */
  #findInGroup(
    record: JsonObject,
    { list, section }: Omit<Task, 'values'>,
    depth: number,
  ): boolean {
    if (!Object.values(record).some((value) => typeof value === 'object' && value)) return false;
    const places = columnIndexesIn(record);
    const named = fieldsNamed(record, HOLDS_TASKS).filter(
      (name) => columnKey(name) !== 'reminders' || !places.has('title'),
    );
    const nameAt = Object.keys(record)[places.get('title') ?? -1];
    const title = nameAt && typeof record[nameAt] === 'string' ? nameAt : undefined;
    if (title && (named.length === 0 || places.has('done') || places.has('due'))) return false;
    // The keys may be the names of lists, as in {"Home": […], "Work": […]}.
    const lists =
      named.length > 0 || depth > 2
        ? []
        : Object.keys(record).filter(
            (name) => isList(record[name]) || (depth === 0 && isObject(record[name])),
          );
    if (
      named.length === 0 &&
      (lists.length === 0 || (depth > 0 && places.size > 0) || this.#context.columns?.length)
    )
      return false;
    const fields = trackUnread(
      this.#context,
      title ? 'list' : 'file',
      new RecordFields(record, OF_GROUP),
    );
    const name = title && fields.text(title);
    const place =
      list === undefined
        ? { list: name }
        : { list, section: [section, name].filter(Boolean).join(' / ') };
    if (name && list === undefined) this.#context.lists.push(name);
    // If the record has an array of tasks, an array of projects beside it holds no more of them.
    const ofTasks = named.filter(
      (each) => /task|todo|item|card/i.test(each) && !/list/i.test(each),
    );
    for (const each of ofTasks.length > 0 ? ofTasks : named)
      this.find(fields.take(each), place, depth + 1);
    for (const each of lists)
      this.find(
        fields.take(each),
        { list: isList(record[each]) ? (list ?? each) : list },
        depth + 1,
      );
    return true;
  }
}

export async function* readRecords(
  value: unknown,
  context: ImportContext,
): AsyncGenerator<ImportedTodo> {
  const finder = new Finder(context);
  finder.find(value, {}, 0);
  const { tasks } = finder;
  const isLone =
    isObject(value) &&
    tasks.length === 1 &&
    tasks[0]?.list === undefined &&
    Object.keys(value).length === Object.keys(tasks[0]!.values).length;
  if (
    tasks.length === 0 ||
    (isLone && !context.columns?.length && !('title' in value) && columnIndexesIn(value).size < 2)
  )
    throw badFile(
      'This file is JSON, but holds neither tasks nor lists of them. Export it as CSV or iCalendar instead.',
    );
  // A subtask may have "text" where its parent has "title".
  const shapes = [...new Set(tasks.map(({ values }) => JSON.stringify(Object.keys(values))))].map(
    (names) => JSON.parse(names) as string[],
  );
  const headings = [...new Set(shapes.flat())];
  if (headings.length > MOST_COLUMNS)
    throw badFile(`The tasks in this JSON have more than ${MOST_COLUMNS} different fields.`);
  const titleAt = columnIndexes(headings.map(columnKey)).get('title') ?? -1;
  const titles = shapes.flatMap(
    (names) => names[columnIndexes(names.map(columnKey)).get('title') ?? -1] ?? [],
  );
  const spares = [...new Set(titles)].map((name) => headings.indexOf(name));
  function* rows(): Generator<Row> {
    for (const [at, { values }] of tasks.entries()) {
      const cells = headings.map((name) =>
        Object.hasOwn(values, name) ? cellOf(values[name]) : '',
      );
      const spare = cells[titleAt] === '' ? spares.find((place) => cells[place]) : undefined;
      if (spare !== undefined) [cells[titleAt], cells[spare]] = [cells[spare]!, ''];
      yield { line: at + 1, cells };
    }
  }
  const keys: string[] = [];
  for await (const todo of readSheet(tableOf(headings, rows), context)) {
    const { list, section, under } = tasks[todo.line - 1]!;
    // Subtasks are often numbered anew under each task.
    todo.key = under === undefined && todo.key ? todo.key : `task ${todo.line}`;
    keys.push(todo.key);
    yield Object.assign(todo, {
      list: todo.list || list,
      section: todo.section || section,
      parent: under === undefined ? todo.parent : keys[under],
    });
  }
}
