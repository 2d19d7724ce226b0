// A long filter is tested on a few todos at a time, as one statement over them all would keep everyone waiting.
import sql from 'sql-template-tag';
import type { Reader } from '../../database/database.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import { type Condition, leavesOf, sqlOf } from './condition.ts';

/** Up to these, a filter costs no more than the address's parameters can together. */
const MOST_TERMS = 16;
const MOST_SEARCHES = 1;

export function isCostly(parts: Condition[]): boolean {
  const leaves = parts.flatMap(leavesOf);
  const readsWords = leaves.filter(({ is }) => is === 'words' || is === 'label');
  return (
    leaves.length > MOST_TERMS ||
    readsWords.length > 4 ||
    readsWords.filter(({ is }) => is === 'words').length > MOST_SEARCHES
  );
}

/** Those of these todos that pass. */
export async function sift(db: Reader, condition: Condition, ids: number[]): Promise<Set<number>> {
  const { anyOf } = db.dialect;
  const leaves = leavesOf(condition);
  const words = leaves.flatMap((leaf) => (leaf.is === 'words' ? leaf.words : [])).length;
  const [test, passing] = [sqlOf(condition, db.dialect), new Set<number>()];
  for (const some of inBatches(ids)) {
    const rows = words
      ? await db.query<{ id: number; size: number }>(
          sql`select id, octet_length(words) as size from todo_words where id in ${anyOf(some)}`,
        )
      : [];
    const sizes = new Map(rows.map(({ id, size }) => [id, size]));
    // Each word is looked for in all of a todo's text, and a batch may read about five million characters.
    for (const batch of inBatches(
      some,
      (id) => ((sizes.get(id) ?? 0) * words) / 20 + leaves.length,
    )) {
      const found = await db.query<{ id: number }>(
        sql`select case when ${test} then id else 0 end as id from todos where id in ${anyOf(batch)}`,
      );
      for (const { id } of found) if (id) passing.add(id);
      await pace();
    }
  }
  return passing;
}
