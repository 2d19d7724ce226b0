import type { Color } from '../../entities/list.ts';
import type { Role } from '../../entities/membership.ts';

/** A list as one of its members reads it. */
export interface ListRow {
  id: number;
  /** As this member sees it: with its owner's name added, if they have another list of that name. */
  name: string;
  storedName: string;
  color: Color;
  ownerName: string | null;
  role: Role;
  inboxOf: number | null;
  deletedAt: number | null;
  archivedAt: number | null;
  /** 1 if quick add reuses its todos. */
  reusesTodos: number;
  /** Its section that completes, if it has one. */
  doneSectionId: number | null;
  memberCount: number;
  open: number;
  done: number;
  trashed: number;
  /** Goes up with every change to the list or to anything in it. */
  counter: number;
  /** Where this member has put it. Null until they move any list. */
  position: string | null;
  /** How this member has its page rendered. Read it with `displayOf`. */
  display: string | null;
  /** 1 if this member has muted it. */
  isMuted: number;
}
