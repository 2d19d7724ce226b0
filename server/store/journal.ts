import sql, { bulk } from 'sql-template-tag';
import type { SubTodoRow } from '../../entities/sub-todo.ts';
import type { TodoState } from '../../entities/todo-row.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';

/** What it takes to put a todo back: only the fields and subtodos that a change touched. */
export interface Previous {
  fields: Partial<TodoState>;
  /** As they were, whether changed or deleted since. */
  subTodos: SubTodoRow[];
  addedSubTodoIds: number[];
  /** The todo itself was removed, and `fields` is all of it. */
  removed?: true;
}

export interface Step {
  subject: 'todo' | 'list';
  id: number;
  /** Null when the change made the todo or the list. */
  previous: object | null;
}

export function previousOf({ subTodos, ...before }: TodoState, after: TodoState | null): Previous {
  if (!after) return { fields: before, subTodos, addedSubTodoIds: [], removed: true };
  const changed = Object.entries(before).filter(
    ([name, was]) => was !== after[name as keyof TodoState],
  );
  const now = new Map(after.subTodos.map((subTodo) => [subTodo.id, JSON.stringify(subTodo)]));
  const known = new Set(subTodos.map((subTodo) => subTodo.id));
  return {
    fields: Object.fromEntries(changed),
    subTodos: subTodos.filter((subTodo) => now.get(subTodo.id) !== JSON.stringify(subTodo)),
    addedSubTodoIds: [...now.keys()].filter((id) => !known.has(id)),
  };
}

export async function openEntry(
  tx: Transaction,
  userId: number,
  summary: string,
  now: number,
): Promise<number> {
  const [entry] = await tx.query<{ id: number }>(sql`
    insert into changes (user_id, summary, created_at) values (${userId}, ${summary}, ${now})
    returning id`);
  return entry!.id;
}

export async function writeSteps(tx: Transaction, changeId: number, steps: Step[]): Promise<void> {
  for (const batch of inBatches(steps)) {
    const rows = batch.map(({ subject, id, previous }) => {
      return [changeId, subject, id, previous && JSON.stringify(previous)];
    });
    await tx.query(sql`
      insert into change_steps (change_id, subject, subject_id, previous) values ${bulk(rows)}`);
  }
}

/** One batch of a change's steps, in order of id. */
export async function readSteps(
  tx: Transaction,
  changeId: number,
  subject: Step['subject'],
  afterId: number,
  limit: number,
): Promise<Step[]> {
  const rows = await tx.query<{ id: number; previous: string | null }>(sql`
    select subject_id as id, previous from change_steps
    where change_id = ${changeId} and subject = ${subject} and subject_id > ${afterId}
    order by subject_id limit ${limit}`);
  return rows.map(({ id, previous }) => ({
    subject,
    id,
    previous: JSON.parse(previous ?? 'null'),
  }));
}
