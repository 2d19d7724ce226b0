// A done occurrence of a repeat is superseded while its next one is in the same list, outside the trash.
// That is stored, so that an index can leave out the thousands that a daily chore makes.
import sql from 'sql-template-tag';
import type { Transaction } from '../database/database.ts';
import { idsOf } from './lists.ts';
import { differs, type TodoDiff } from './todo-diff.ts';

const isSuperseded = sql`case when status = 'complete' and exists (
  select 1 from todos later
  where later.id = todos.next_id and later.list_id = todos.list_id and later.deleted_at is null
) then 1 else 0 end`;

/**
 * Keeps the mark of these todos, and of the occurrences before them, in step with a change. A mark can
 * change only in a list that the change has touched, whose counter it is about to raise.
 */
export async function updateSuperseded(tx: Transaction, diffs: TodoDiff[]): Promise<void> {
  const linked = diffs.filter(
    (diff) =>
      (diff.before?.nextId ?? diff.after?.nextId) && differs(diff, ['status', 'nextId', 'listId']),
  );
  const cameOrWent = diffs.filter((diff) => !diff.isNew && differs(diff, ['deletedAt', 'listId']));
  for (const [column, todos] of [
    [sql`id`, linked],
    [sql`next_id`, cameOrWent],
  ] as const) {
    if (todos.length === 0) continue;
    await tx.query(sql`
      update todos set is_superseded = 1 - is_superseded,
        counter = (select counter + 1 from lists where id = list_id)
      where ${column} in ${tx.dialect.anyOf(idsOf(todos))} and is_superseded <> ${isSuperseded}`);
  }
}
