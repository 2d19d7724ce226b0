import type { Reader } from '../../../database/database.ts';
import { type Avatar, avatarOf } from '../../../pages/avatars.ts';
import { idsOf, type ListRow } from '../../../store/lists.ts';
import { membersOfAll } from '../../../store/members.ts';
import { sortedByName } from '../../../text/fold.ts';

export interface Person extends Avatar {
  userId: number;
  /** The ids of their lists, with spaces between. */
  listIds?: string;
  isChosen?: boolean;
}

/** The members of those of these lists that are shared, each once, by name. */
export async function peopleIn(db: Reader, lists: ListRow[]): Promise<Person[]> {
  const shared = idsOf(lists.filter(({ memberCount }) => memberCount > 1));
  if (shared.length === 0) return [];
  const byUser = Map.groupBy(await membersOfAll(db, shared), ({ userId }) => userId);
  return sortedByName(
    [...byUser].map(([userId, memberships]) => ({
      ...avatarOf(userId, memberships[0]?.name),
      userId,
      listIds: memberships.map(({ listId }) => listId).join(' '),
    })),
  );
}
