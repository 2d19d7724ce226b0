import type { TodoState } from '../../entities/todo-row.ts';

/** One todo before and after a change. Null where it did not exist. */
export interface Revision {
  id: number;
  before: TodoState | null;
  after: TodoState | null;
}

export function differs(
  { before, after }: Revision,
  fields: readonly (keyof TodoState)[],
): boolean {
  return !before || !after || fields.some((field) => before[field] !== after[field]);
}
