import sql, { join, raw, type Sql } from 'sql-template-tag';
import { TIER } from '../../../entities/todo-values.ts';
import type { Reader } from '../../database/database.ts';
import type { ListSection } from '../positions.ts';
import { after, type Position, type Run } from './sort-orders.ts';

/** The first top todos of one section, in the order of an index that has the section in it. */
export interface SectionScan extends ListSection {
  run: Run;
  statuses: readonly string[];
  descending: boolean;
  limit: number;
  from?: Position;
  among?: number[];
}

/** SQLite joins up to 500 selects, and takes long to prepare that many. */
const AT_ONCE = 100;

function selectOf({ dialect }: Reader, scan: SectionScan, at: number): Sql {
  const { listId, sectionId, run, from, descending } = scan;
  const bounds = [from && after(from, run, descending), run.where, sql`section_id = ${sectionId}`];
  const where = join([...bounds.filter(Boolean), sql`deleted_at is null`], ' and ');
  const rows = dialect.scanTodos({ ...scan, ...run, listIds: [listId], tiers: [TIER.top], where });
  return sql`select ${raw(String(at))} as at, ${raw(run.keys.join())} from (${rows}) as shelf`;
}

/** Reads many sections in one statement. The scans' keys must be of the same types. */
export async function scanSections(db: Reader, scans: SectionScan[]): Promise<Position[][]> {
  const found = scans.map((): Position[] => []);
  for (let first = 0; first < scans.length; first += AT_ONCE) {
    const selects = scans.slice(first, first + AT_ONCE).map((scan, at) => selectOf(db, scan, at));
    for (const row of await db.query<object>(sql`${join(selects, ' union all ')} order by 2, 3`)) {
      const [at, ...position] = Object.values(row) as Position;
      found[first + Number(at)]!.push(position);
    }
  }
  return found.map((positions, at) => (scans[at]!.descending ? positions.reverse() : positions));
}
