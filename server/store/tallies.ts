import sql, { bulk } from 'sql-template-tag';
import { labelsOf, type TodoState } from '../../entities/todo-row.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { nameKey } from '../text/fold.ts';
import { differs, type Revision } from './revision.ts';

interface Tally {
  listId: number;
  label: string;
  open: number;
  done: number;
  trashed: number;
}

/**
 * Keeps a count of each list's todos, and of each label's within it, so that the sidebar never
 * counts rows. A list's own count is under the empty label, and its revision goes up whenever
 * anything that the sidebar counts may have changed.
 */
export async function updateTallies(tx: Transaction, revisions: Revision[]): Promise<void> {
  const tallies = new Map<string, Tally>();
  function count(todo: TodoState | null, amount: number): void {
    if (!todo) return;
    const { listId, deletedAt, status } = todo;
    for (const label of ['', ...labelsOf(todo)]) {
      const key = `${listId} ${nameKey(label)}`;
      const tally = tallies.get(key) ?? { listId, label, open: 0, done: 0, trashed: 0 };
      tally[deletedAt === null ? (status === 'complete' ? 'done' : 'open') : 'trashed'] += amount;
      tallies.set(key, Object.assign(tally, { label }));
    }
  }
  for (const revision of revisions) {
    if (!differs(revision, ['listId', 'status', 'deletedAt', 'labels', 'dueKind', 'dueKey']))
      continue;
    count(revision.before, -1);
    count(revision.after, 1);
  }
  for (const batch of inBatches([...tallies.values()])) {
    const rows = batch.map((t) => [t.listId, nameKey(t.label), t.label, t.open, t.done, t.trashed]);
    await tx.query(sql`
      insert into tallies (list_id, label_key, label, open, done, trashed) values ${bulk(rows)}
      on conflict (list_id, label_key) do update set label = excluded.label,
        open = tallies.open + excluded.open, done = tallies.done + excluded.done,
        trashed = tallies.trashed + excluded.trashed, revision = tallies.revision + 1`);
  }
}
