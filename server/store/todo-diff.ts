import { type FieldName, fieldsWhere, todoFields } from '../../entities/todo-fields.ts';
import type { TodoState } from '../../entities/todo-row.ts';
import type { Todo } from '../../entities/todo.ts';

/** One todo before and after a change. Null where it did not exist. */
export interface TodoDiff {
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

const FIELDS = fieldsWhere();

export function changedFields(before: TodoState, after: TodoState): FieldName[] {
  return FIELDS.filter((name) => before[name] !== after[name]);
}

/** The changed fields, without those that are worked out on saving, such as a parent's counts. */
export function ownChanges(before: TodoState, after: TodoState): FieldName[] {
  return changedFields(before, after).filter((name) => todoFields[name].inUndo !== 'derived');
}

/** It is under the same parent as before, whose list, section and place in the trash it shares. */
export function followsParent(before: TodoState, after: TodoState): boolean {
  return Boolean(before.headId && after.headId) && before.parentId === after.parentId;
}

export function isNewVersion(before: TodoState, after: TodoState): boolean {
  // A subtodo that goes to the trash with its parent has not changed itself.
  const isCarried = (name: string): boolean =>
    name === 'deletedAt' && Boolean(before.headId && after.headId);
  return changedFields(before, after).some(
    (name) => todoFields[name].inVersion && !isCarried(name),
  );
}

export function differs(
  { before, after }: TodoDiff,
  fields: readonly (keyof TodoState)[],
): boolean {
  return !before || !after || fields.some((field) => before[field] !== after[field]);
}
