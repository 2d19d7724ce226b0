import sql from 'sql-template-tag';
import type { Whose } from '../../../entities/user.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Reader } from '../../database/database.ts';
import { idsOf, type MyLists } from '../lists.ts';
import { type FamilyMember, todosWhere } from '../todo-batches.ts';
import { assigneesFor, selectOpen } from './assignees.ts';
import { dueRanges } from './due-ranges.ts';
import { DATED_TIERS } from './filter.ts';

/** The todos still to be done that were due before today, in the lists that the user may change. */
export function todosDueEarlier(
  db: Reader,
  lists: MyLists,
  moment: Moment,
  whose: Whose,
): Promise<FamilyMember[]> {
  const open = selectOpen(db.dialect, {
    listIds: idsOf(lists.editable),
    tiers: DATED_TIERS,
    ranges: dueRanges('earlier', moment),
    assignees: assigneesFor(whose, lists),
  });
  return todosWhere(db, sql`id in (${open})`);
}
