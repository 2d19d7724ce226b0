import sql from 'sql-template-tag';
import type { Reader } from '../database/database.ts';
import { byName } from '../text/fold.ts';
import { idsOf, type ListRow } from './lists.ts';

export interface LabelRow {
  name: string;
  open: number;
  done: number;
}

/** A label exists for as long as a todo outside the trash has it. Gives the `most` busiest, by name. */
export async function labelsIn(db: Reader, lists: ListRow[], most = 1e9): Promise<LabelRow[]> {
  const labels = await db.query<LabelRow>(sql`
    select min(label) as name, sum(open) as open, sum(done) as done from tallies
    where list_id in ${db.dialect.anyOf(idsOf(lists))} and label_key > '' and open + done > 0
    group by label_key order by sum(open) desc, label_key limit ${most}`);
  return labels.sort(byName);
}
