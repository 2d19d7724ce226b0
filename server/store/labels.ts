// A label exists for as long as a todo outside the trash has it.
import sql, { raw, type Sql } from 'sql-template-tag';
import type { Reader } from '../database/database.ts';
import { nameKey, sortedByName } from '../text/fold.ts';
import { idsOf, type ListRow } from './lists.ts';

export interface LabelRow {
  name: string;
  open: number;
  done: number;
}

/** An import can bring millions. No statement adds up more than these. */
export const MOST_LABELS = 20_000;

function talliesOf(db: Reader, lists: ListRow[]): Sql {
  return sql`from tallies where list_id in ${db.dialect.anyOf(idsOf(lists))} and open + done > 0`;
}

const summed = raw('min(label) as name, sum(open) as open, sum(done) as done');

/** The `most` busiest, by name. */
export async function busiestLabels(
  db: Reader,
  lists: ListRow[],
  most: number,
): Promise<LabelRow[]> {
  const labels = await db.query<LabelRow>(sql`
    select ${summed}
    from (select * ${talliesOf(db, lists)} and label_key > '' limit ${raw(String(MOST_LABELS))}) as some_labels
    group by label_key order by sum(open) desc, label_key limit ${raw(String(most))}`);
  return sortedByName(labels);
}

/** By name. If there are more than `MOST_LABELS`, `last` is the one to go on after. */
export async function labelsAfter(
  db: Reader,
  lists: ListRow[],
  after = '',
): Promise<{ labels: LabelRow[]; last: string | undefined }> {
  const found = await db.query<LabelRow>(sql`
    select ${summed} from (
      select * ${talliesOf(db, lists)} and label_key > ${nameKey(after)}
      order by label_key limit ${MOST_LABELS + lists.length}
    ) as some_labels
    group by label_key order by label_key`);
  const isCut = found.length > 1 && (await hasMore(db, lists, after));
  // The last may lack the counts of some lists.
  const labels = isCut ? found.slice(0, -1) : found;
  return { last: isCut ? labels.at(-1)?.name : undefined, labels: sortedByName(labels) };
}

async function hasMore(db: Reader, lists: ListRow[], after: string): Promise<boolean> {
  const more = await db.query(sql`
    select 1 ${talliesOf(db, lists)} and label_key > ${nameKey(after)}
    limit 1 offset ${MOST_LABELS + lists.length}`);
  return more.length > 0;
}

/** The keys of those of these labels that are in one of the lists. */
export async function labelsAmong(
  db: Reader,
  lists: ListRow[],
  names: string[],
): Promise<Set<string>> {
  const rows = await db.query<{ label_key: string }>(sql`
    select distinct label_key ${talliesOf(db, lists)}
      and label_key in ${db.dialect.anyOf(names.map(nameKey))}`);
  return new Set(rows.map((row) => row.label_key));
}

/** The first `MOST_LABELS` in no order, by their keys. */
export async function labelNames(
  db: Reader,
  lists: ListRow[],
): Promise<Map<string, { name: string }[]>> {
  const rows = await db.query<{ key: string; name: string }>(sql`
    select label_key as key, label as name ${talliesOf(db, lists)} and label_key > '' limit ${raw(String(MOST_LABELS))}`);
  return new Map(rows.map(({ key, name }) => [key, [{ name }]]));
}
