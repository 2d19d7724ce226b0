import sql, { raw, type Sql } from 'sql-template-tag';
import type { Whose } from '../../../entities/user.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Reader } from '../../database/database.ts';
import { idsOf, type MyLists } from '../lists.ts';
import { unseenCount } from '../notifications.ts';
import { assigneesOf, selectOpen } from './assignees.ts';
import { DATED_TIERS, dueRanges, type Filter } from './filter.ts';

interface SidebarCounts {
  today: number;
  upcoming: number;
  /** Of any date or none. It is not counted for someone who shares no list. */
  assigned: number;
  /** Notifications, for the bell. */
  unseen: number;
}

/** How many open todos are due by today, are due after it, and are the user's. Each count stops at `most`. */
export async function sidebarCounts(
  db: Reader,
  lists: MyLists,
  moment: Moment,
  { whose, most }: { whose: Whose; most: number },
): Promise<SidebarCounts> {
  function count(filter: Filter): Sql {
    const open = selectOpen(db.dialect, {
      listIds: idsOf(lists.live),
      tiers: DATED_TIERS,
      ranges: dueRanges(filter.due, moment),
      assignees: assigneesOf(filter, lists),
    });
    return sql`(select count(*) from (${open} limit ${raw(String(most))}) as found)`;
  }
  const [counts] = await db.query<SidebarCounts>(sql`
    select ${count({ due: 'soFar', whose })} as today, ${count({ due: 'upcoming', whose })} as upcoming,
      ${lists.hasShared ? count({ assigneeId: 'me' }) : sql`0`} as assigned,
      ${unseenCount(lists.userId, moment.now)} as unseen`);
  return counts!;
}
