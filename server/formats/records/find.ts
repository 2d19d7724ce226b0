// Finds the tasks in an unknown app's JSON, in whatever lists and wrappers hold them.
import { isNo, statusIn } from '../csv/cell-words.ts';
import { columnIndexes } from '../csv/columns.ts';
import { columnKey } from '../csv/table.ts';
import { type ImportContext, trackUnread } from '../import/imported-todo.ts';
import {
  ignoredFields,
  isObject,
  type JsonObject,
  RecordFields,
  textOf,
  tooDeep,
} from '../import/record-fields.ts';
import { collectionsIn, tasksAmong } from './collections.ts';
import { Links } from './links.ts';
import { Parts } from './parts.ts';
import {
  isIdName,
  isPlainChecklist,
  MOST_COLUMNS,
  nameFor,
  recordsIn,
  type Task,
  textIdsIn,
} from './shapes.ts';

const HOLDS_TASKS =
  /^(tasks?|todos?|todoitems|items|cards|reminders|entries|records|rows|data|value|results?|lists|tasklists|projects|boards|sections|columns|groups|folders|taskarchive|archive(young|old))$/;
const HOLDS_SUBTASKS =
  /^(sub(tasks?|todos|items)|children|steps|checklist(s|items)?|checkitems|tasks|todos|items)$/;
/** Some apps keep their tasks apart by status. Without its noun, such a name counts only beside other tasks. */
const HOLDS_DONE = /^(completed?|done|finished|closed|archived?)(tasks|todos|items|cards)?$/;
const HOLDS_OPEN =
  /^(open|active|pending|current|incomplete|uncompleted|doing|inprogress)(tasks|todos|items|cards)?$/;
const OF_GROUP = ignoredFields('id _id ids etag kind version');
const DEEPEST = 30;

type Place = Pick<Task, 'list' | 'section' | 'under' | 'isStep' | 'isDone'>;

export const columnIndexesIn = (record: JsonObject): ReturnType<typeof columnIndexes> =>
  columnIndexes(
    Object.keys(record)
      .slice(0, MOST_COLUMNS)
      .map((name) => (Array.isArray(record[name]) ? '' : columnKey(name))),
  );

export class Finder {
  readonly tasks: Task[] = [];
  readonly #file: unknown;
  readonly #context: ImportContext;
  #ids: Set<unknown> | undefined;

  constructor(file: unknown, context: ImportContext) {
    [this.#file, this.#context] = [file, context];
    this.#find(file, {}, 0);
  }

  /** Whether a value is a list of records or of titles, and not of ids. */
  #isList(value: unknown): boolean {
    if (!Array.isArray(value)) return false;
    const isTitle = (item: unknown): boolean =>
      typeof item === 'string' && !(this.#ids ??= textIdsIn(this.#file)).has(item);
    return value.every((item) => isObject(item) || isTitle(item));
  }

  #fieldsNamed(record: JsonObject, names: RegExp): string[] {
    return Object.keys(record).filter(
      (name) =>
        typeof record[name] === 'object' &&
        names.test(columnKey(name)) &&
        (isObject(record[name]) || this.#isList(record[name])),
    );
  }

  #find(value: unknown, place: Place, depth: number): void {
    if (depth > DEEPEST) throw tooDeep();
    const items = Array.isArray(value) ? value : recordsIn(value);
    if (items) for (const item of items) this.#find(item, place, depth + 1);
    else if (!isObject(value)) this.tasks.push({ ...place, values: { title: value } });
    else if (place.isStep || !this.#findInGroup(value, place, depth))
      this.#addTask(value, place, depth);
  }

  #stepFieldsOf(record: JsonObject): string[] {
    return this.#fieldsNamed(record, HOLDS_SUBTASKS).filter(
      (name) => Array.isArray(record[name]) || recordsIn(record[name]),
    );
  }

  #addTask(record: JsonObject, place: Place, depth: number): void {
    const steps = this.#stepFieldsOf(record);
    const values = Object.fromEntries(
      Object.entries(record).filter(([name]) => !steps.includes(name)),
    );
    const status = place.isDone && textOf(values[nameFor(values, 'done') ?? '']);
    const isDone = place.isDone && !(status && isNo.test(statusIn(status)));
    const under = this.tasks.push({ ...place, values, isDone }) - 1;
    const below = { ...place, under, isStep: true, isDone: false };
    for (const name of steps) {
      const checklists = columnKey(name) === 'checklists' ? recordsIn(record[name]) : undefined;
      const items = checklists?.flatMap((list) =>
        isPlainChecklist(list) ? this.#stepFieldsOf(list).map((each) => list[each]) : [list],
      );
      this.#find(items ?? record[name], below, depth + 1);
    }
  }

  /** The fields of a record that hold tasks, lists or sections. */
  #holdersIn(record: JsonObject, hasTitle: boolean): string[] {
    const named = this.#fieldsNamed(record, HOLDS_TASKS).filter(
      (name) => columnKey(name) !== 'reminders' || !hasTitle,
    );
    // If the record has an array of tasks, an array of projects beside it holds no more of them.
    const ofTasks = named.filter(
      (each) => /task|todo|item|card|archive/i.test(each) && !/list/i.test(each),
    );
    const byStatus = [HOLDS_OPEN, HOLDS_DONE]
      .flatMap((names) => this.#fieldsNamed(record, names))
      .filter((name) => Array.isArray(record[name]) || recordsIn(record[name]));
    const hasNoun = !hasTitle && byStatus.some((name) => /task|todo|item|card/i.test(name));
    if (ofTasks.length > 0 || hasNoun) return [...ofTasks, ...byStatus];
    const linked = hasTitle ? undefined : tasksAmong(collectionsIn(record, Object.keys(record)));
    return linked ? [linked.name] : named;
  }

  /**
   * Looks for tasks in a record that only holds others: the file, a list or a section. Gives false
   * for a task.
   */
  #findInGroup(record: JsonObject, outer: Place, depth: number): boolean {
    const { list, section } = outer;
    if (!Object.values(record).some((value) => typeof value === 'object' && value)) return false;
    const places = columnIndexesIn(record);
    const named = this.#holdersIn(record, places.has('title'));
    const nameAt = Object.keys(record)[places.get('title') ?? -1];
    const title = nameAt && typeof record[nameAt] === 'string' ? nameAt : undefined;
    // A board may have a due date of its own.
    const isTaskLike = (places.has('done') || places.has('due')) && !named.includes('cards');
    if (title && (named.length === 0 || isTaskLike)) return false;
    // The keys may be the names of lists, as in {"Home": […], "Work": […]}.
    const lists =
      named.length > 0 || depth > 2
        ? []
        : Object.keys(record).filter(
            (name) =>
              !isIdName(name) &&
              (this.#isList(record[name]) || (depth === 0 && isObject(record[name]))),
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
    const from = this.tasks.length;
    for (const each of named) {
      const isDone = HOLDS_DONE.test(columnKey(each)) || outer.isDone;
      this.#find(fields.take(each), { ...place, isDone }, depth + 1);
    }
    for (const each of lists)
      this.#find(
        fields.take(each),
        { list: Array.isArray(record[each]) ? (list ?? each) : list },
        depth + 1,
      );
    if (named.length > 0) for (const used of this.#link(record, named, from)) fields.take(used);
    return true;
  }

  /** Links the tasks from this index on with the rest of the record. Gives the fields that were of use. */
  #link(record: JsonObject, named: string[], from: number): string[] {
    const sides = collectionsIn(
      record,
      Object.keys(record).filter((name) => !named.includes(name)),
    );
    if (sides.length === 0) return [];
    const links = new Links(this.tasks, named, sides, this.#context);
    links.follow(from);
    new Parts(links).place(this.#context.warnings);
    return [...links.used].map(({ name }) => name);
  }
}
