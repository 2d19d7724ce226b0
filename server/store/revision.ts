import type { Todo } from '../../entities/todo.ts';
import type { TodoState } from '../../entities/todo-row.ts';

/** One todo before and after a change. Null where it did not exist. */
export interface Revision {
  id: number;
  before: TodoState | null;
  after: TodoState | null;
  /** It has never existed before, unlike one that an undo brings back. */
  isNew: boolean;
}

/** A todo as it was loaded, and the text that search then knew it by. */
export interface Snapshot {
  state: TodoState;
  text: string;
}

export type Tracked = ReadonlyMap<Todo, Snapshot | null>;

export function changedFields(before: TodoState, after: TodoState): (keyof TodoState)[] {
  return (Object.keys(before) as (keyof TodoState)[]).filter(
    (name) => before[name] !== after[name],
  );
}

/** What follows from a todo's family and from saving it, and so is never a change of its own. */
export const DERIVED = ['subTodoCount', 'subTodoDoneCount', 'tier', 'headId', 'counter'];

// An open edit form holds none of these, so a change to them does not make it stale.
const unversioned = [
  ...DERIVED,
  'changeId',
  'nextId',
  'position',
  'sectionId',
  'parentId',
  'davName',
  'davData',
  'sortOrder',
  'awaitedUid',
  'reminders',
];

export function isNewVersion(before: TodoState, after: TodoState): boolean {
  const isCarried = (name: string): boolean =>
    name === 'deletedAt' && Boolean(before.headId && after.headId);
  return changedFields(before, after).some(
    (name) => !unversioned.includes(name) && !isCarried(name),
  );
}

export function differs(
  { before, after }: Revision,
  fields: readonly (keyof TodoState)[],
): boolean {
  return !before || !after || fields.some((field) => before[field] !== after[field]);
}
