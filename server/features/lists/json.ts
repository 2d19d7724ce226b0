import type { ListRow } from '../../store/lists.ts';

export function listJson({ id, name, role, inboxOf, memberCount, open, done }: ListRow): object {
  return {
    id,
    name,
    role,
    isInbox: inboxOf !== null,
    memberCount,
    openCount: open,
    doneCount: done,
  };
}
