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
}: ListRow): object {
  return {
    id,
    name: storedName,
    role,
    isInbox: inboxOf !== null,
    memberCount,
    openCount: open,
    doneCount: done,
  };
}

export function sectionJson({ id, listId, name, open, done }: SectionRow): object {
  return { id, listId, name, openCount: open, doneCount: done };
}
