import sql, { bulk } from 'sql-template-tag';
import { labelsOf, type TodoState } from '../../entities/todo-row.ts';
import { NO_SECTION } from '../../entities/todo-values.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import { nameKey } from '../text/fold.ts';
import { differs, type TodoDiff } from './todo-diff.ts';

interface Count {
  listId: number;
  label: string;
  open: number;
  done: number;
  trashed: number;
}

const COUNTED_BY = ['listId', 'sectionId', 'tier', 'status', 'deletedAt', 'labels'] as const;

function columnOf({ deletedAt, status }: TodoState): 'open' | 'done' | 'trashed' {
  return deletedAt === null ? (status === 'complete' ? 'done' : 'open') : 'trashed';
}

/**
 * Keeps a count of the top todos of each list and section, and of all todos with each label in a
 * list, so that no page counts rows. A list's own count is under the empty label.
 */
export async function updateCounts(tx: Transaction, diffs: TodoDiff[]): Promise<void> {
  const counts = new Map<string, Count>();
  const sections = new Map<number, Record<'open' | 'done' | 'trashed', number>>();
  function count(todo: TodoState | null, amount: number): void {
    if (!todo) return;
    const [{ listId, sectionId, headId }, column] = [todo, columnOf(todo)];
    for (const label of ['', ...labelsOf(todo)]) {
      const key = `${listId} ${nameKey(label)}`;
      const count = counts.get(key) ?? { listId, label, open: 0, done: 0, trashed: 0 };
      if (label || !headId) count[column] += amount;
      counts.set(key, Object.assign(count, { label }));
    }
    if (headId || sectionId === NO_SECTION) return;
    const section = sections.get(sectionId) ?? { open: 0, done: 0, trashed: 0 };
    section[column] += amount;
    sections.set(sectionId, section);
  }
  for (const diff of diffs.filter((each) => differs(each, COUNTED_BY))) {
    count(diff.before, -1);
    count(diff.after, 1);
    await pace();
  }
  for (const batch of inBatches([...counts.values()])) {
    const rows = batch.map((t) => [t.listId, nameKey(t.label), t.label, t.open, t.done, t.trashed]);
    await tx.query(sql`
      insert into tallies (list_id, label_key, label, open, done, trashed) values ${bulk(rows)}
      on conflict (list_id, label_key) do update set label = excluded.label,
        open = tallies.open + excluded.open, done = tallies.done + excluded.done,
        trashed = tallies.trashed + excluded.trashed`);
    await pace();
  }
  for (const [id, { open, done }] of sections) {
    if (open === 0 && done === 0) continue;
    await tx.query(
      sql`update sections set open = open + ${open}, done = done + ${done} where id = ${id}`,
    );
  }
}
