// Which todos have which files, in a table that the sweep and the quota can read. `Change` keeps it in step.
import sql, { bulk } from 'sql-template-tag';
import { attachmentsOf } from '../../entities/attachment.ts';
import type { Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';
import { idsOf } from './lists.ts';
import type { TodoDiff } from './todo-diff.ts';

/** The files that these todos had before are kept until `undoableUntil`, if Undo can give them back. */
export async function updateFileUses(
  tx: Transaction,
  diffs: TodoDiff[],
  undoableUntil: number | undefined,
): Promise<void> {
  const changed = diffs.filter(
    ({ before, after }) => (before?.attachments ?? null) !== (after?.attachments ?? null),
  );
  const had = changed.filter(({ before }) => before?.attachments);
  if (had.length > 0)
    await tx.query(sql`delete from file_uses where todo_id in ${tx.dialect.anyOf(idsOf(had))}`);
  const released = had.flatMap(({ before, after }) => {
    const kept = new Set(attachmentsOf(after ?? {}).map(({ hash }) => hash));
    return attachmentsOf(before!).flatMap(({ hash }) => (kept.has(hash) ? [] : hash));
  });
  for (const hashes of inBatches(undoableUntil ? new Set(released) : [])) {
    await tx.query(
      sql`update files set kept_until = ${undoableUntil} where hash in ${tx.dialect.anyOf(hashes)}`,
    );
  }
  const uses = changed.flatMap(({ id, after }) =>
    attachmentsOf(after ?? {}).map(({ hash, userId }) => [id, hash, userId]),
  );
  for (const batch of inBatches(uses)) {
    await tx.query(
      sql`insert into file_uses (todo_id, hash, user_id) values ${bulk(batch)} on conflict do nothing`,
    );
    await pace();
  }
}
