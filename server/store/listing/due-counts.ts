import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Moment } from '../../calendar/due.ts';
import type { Reader } from '../../database/database.ts';
import { DATED_TIERS, dueConditions, dueRanges } from './filter.ts';

/** How many open todos are due by today, and after it. Each count stops at `most`. */
export async function dueCounts(
  db: Reader,
  listIds: number[],
  moment: Moment,
  most: number,
): Promise<{ today: number; upcoming: number }> {
  const open = sql`
    select 1 from todos where list_id in ${db.dialect.anyOf(listIds)}
      and status = 'incomplete' and tier in (${raw(DATED_TIERS.join())}) and deleted_at is null`;
  function count(due: 'soFar' | 'upcoming'): Sql {
    const kinds = dueConditions(dueRanges(due, moment)).map((range) => sql`${open} and ${range}`);
    return sql`(select count(*) from (${join(kinds, ' union all ')} limit ${raw(String(most))}) as found)`;
  }
  const [counts] = await db.query<{ today: number; upcoming: number }>(
    sql`select ${count('soFar')} as today, ${count('upcoming')} as upcoming`,
  );
  return counts!;
}
