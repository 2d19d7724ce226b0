// What the names and shapes in an unknown app's JSON are likely to mean.
import { type Field, headingsFor } from '../csv/columns.ts';
import { columnKey } from '../csv/table.ts';
import type { ImportedComment } from '../import/imported-todo.ts';
import { isObject, type JsonObject } from '../import/record-fields.ts';

export const MOST_COLUMNS = 300;

export interface Task {
  values: JsonObject;
  list?: string;
  section?: string;
  /** The index of its parent. */
  under?: number;
  /** The key by which its subtodos name it, once it has been read. */
  key?: string;
  /** Set for a step, whose id may be used again under another task. */
  isStep?: boolean;
  /** Set if it stood among the finished tasks, and does not itself say that it is open. */
  isDone?: boolean;
  /** The lists and sections that it is linked with, whose ranks say which is which. */
  places?: { name: string; rank: number }[];
  notes?: string[];
  comments?: (Omit<ImportedComment, 'createdAt'> & { written: string })[];
}

const KINDS = {
  task: /^(task|todo|todoitem|item|card)$/,
  project: /^(project|board)$/,
  list: /^(list|tasklist|todolist)$/,
  section: /^(section|column|bucket|group|heading|stage)$/,
  folder: /^(folder|area)$/,
  label: /^(label|tag|category|context)$/,
  checklist: /^checklist$/,
  step: /^(sub(task|todo|item)|step|check(list)?item|child(ren)?|childtask)$/,
  note: /^(task)?note$/,
  comment: /^(task|card)?comment$/,
  repeat: /^(task)?(repeat|recurrence)(cfg|config|rule)?$/,
};

export type Kind = keyof typeof KINDS;

/** Whether a field is named like "id", "tagIds", "list_id" or "idLabels". */
export const isIdName = (name: string): boolean =>
  /(^|[_\s-])(uu?)?ids?$/i.test(name) || /[a-z]((Uu?i|I)d|(UU?)?ID)s?$|^id[A-Z]/.test(name);

/** What a field or a collection is of: "tag" for "tags", "tagIds" and "idTags". */
export function stemOf(name: string): string {
  const bare = isIdName(name) ? name.replace(/^id(?=[A-Z])|(uu?)?ids?$/i, '') : name;
  return columnKey(bare)
    .replace(/ies$/, 'y')
    .replace(/(?<=status|ss|x|sh|[nt]ch)es$/, '')
    .replace(/(?<![su])s$/, '');
}

export const kindOf = (stem: string): Kind | undefined =>
  (Object.keys(KINDS) as Kind[]).find((kind) => KINDS[kind].test(stem));

const isId = (value: unknown): value is string | number =>
  typeof value === 'number' || (typeof value === 'string' && value !== '');

/** Every id of a record, the most lasting first. */
export function idsOf(record: JsonObject): string[] {
  return ['uid', 'uuid', 'id', '_id', 'ID', 'Id', 'gid']
    .map((name) => record[name])
    .filter(isId)
    .map(String);
}

/** The ids that a field's value may be. It has none if any part of it is something else. */
export function referencesIn(value: unknown): string[] {
  const all = [value].flat();
  return all.every(isId) ? all.map(String) : [];
}

/** The name under which a record has one of these fields. */
export function nameFor(record: JsonObject, ...fields: Field[]): string | undefined {
  const names = Object.keys(record)
    .slice(0, MOST_COLUMNS)
    .filter((name) => !Array.isArray(record[name]));
  const keys = names.map(columnKey);
  const key = fields.flatMap(headingsFor).find((each) => keys.includes(each));
  return key && names[keys.indexOf(key)];
}

export function titleOf(record: JsonObject): string {
  const title = record[nameFor(record, 'title', 'labels', 'description') ?? ''];
  return typeof title === 'string' ? title : '';
}

/** The records of an array, or of an object that has each under its id. */
export function recordsIn(value: unknown): JsonObject[] | undefined {
  if (Array.isArray(value)) return value.every(isObject) ? value : undefined;
  if (!isObject(value)) return undefined;
  // A Redux store has its records in one field, and their order in another.
  const [store, order] = [value.entities ?? value.byId, value.ids ?? value.allIds];
  const isStore = isObject(store) && (Array.isArray(order) || Object.keys(value).length === 1);
  const entries = Object.entries(isStore ? store : value);
  const isKeyed = ([key, record]: [string, unknown]): boolean =>
    isObject(record) &&
    (isStore ||
      idsOf(record).includes(key) ||
      (titleOf(record) !== '' &&
        (/\d|^-/.test(key) || nameFor(record, 'done', 'due') !== undefined)));
  if ((entries.length === 0 && !isStore) || !entries.every(isKeyed)) return undefined;
  const places = new Map(referencesIn(isStore && order).map((id, at) => [id, at]));
  const placeOf = ([key]: [string, unknown]): number => places.get(key) ?? places.size;
  return (entries as [string, JsonObject][])
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map(([key, record]) => (idsOf(record).length > 0 ? record : { ...record, id: key }));
}

/** Every id in a file that is text, and so could be mistaken for a title. */
export function textIdsIn(file: unknown): Set<unknown> {
  const ids = new Set<unknown>();
  for (const waiting = [file]; waiting.length > 0;) {
    const value = waiting.pop();
    if (typeof value !== 'object' || value === null) continue;
    for (const [key, inner] of Object.entries(value)) {
      if (typeof inner === 'string' && /^(_|uu?|g)?id$/i.test(key)) ids.add(inner);
      if (typeof inner !== 'object') continue;
      if (isObject(value) && isObject(inner) && /\d|^-/.test(key)) ids.add(key);
      waiting.push(inner);
    }
  }
  return ids;
}

/** A checklist with no name of its own only holds its items, and is no step itself. */
export const isPlainChecklist = (record: JsonObject): boolean =>
  /^(checklist)?$/i.test(titleOf(record));
