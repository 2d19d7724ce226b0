import { defineEntity, p } from '@mikro-orm/core';
import { FlagType } from './flag.ts';
import { List } from './list.ts';
import { User } from './user.ts';

export const ROLES = ['editor', 'viewer', 'owner'] as const;
export type Role = (typeof ROLES)[number];

const schema = defineEntity({
  name: 'Membership',
  tableName: 'memberships',
  properties: {
    id: p.integer().primary(),
    user: p.manyToOne(User),
    list: p.manyToOne(List),
    role: p.text().$type<Role>(),
    /** Where the list stands in this member's sidebar. Null until they move any list. */
    position: p.text().nullable(),
    /** How this member has the list's page rendered, as JSON. */
    display: p.text().nullable(),
    /** This member is told of nothing that others do in the list. Their reminders still come. */
    isMuted: p.type(FlagType).onCreate(() => false),
    /** The last part of the list's CalDAV address, if this member's app chose it. */
    davName: p.text().nullable(),
    /** The properties that this member's CalDAV apps have stored on the list, as JSON. */
    davProperties: p.text().nullable(),
  },
});

/** A user reaches a list and its todos only through a membership. */
export class Membership extends schema.class {
  /** A list has one owner, so the one who names another becomes an editor. */
  handListTo(successor: Membership): void {
    this.role = 'editor';
    successor.role = 'owner';
  }
}

schema.setClass(Membership);
