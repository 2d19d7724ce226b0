import type { ListRow } from './access.ts';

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
