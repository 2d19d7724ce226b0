import { isoInstant } from '../../calendar/days.ts';
import type { ListRow } from '../../store/lists.ts';
import type { SectionRow } from '../../store/sections.ts';

export function listJson({
  id,
  storedName,
  role,
  inboxOf,
  memberCount,
  open,
  done,
  deletedAt,
}: ListRow): object {
  return {
    id,
    name: storedName,
    role,
    isInbox: inboxOf !== null,
    memberCount,
    openCount: open,
    doneCount: done,
    deletedAt: isoInstant(deletedAt) ?? undefined,
  };
}

export function sectionJson({ id, listId, name, open, done }: SectionRow): object {
  return { id, listId, name, openCount: open, doneCount: done };
}
