import { defineEntity, p } from '@mikro-orm/core';
import { DAY_MS } from '../server/calendar/days.ts';
import { FlagType } from './flag.ts';
import { List } from './list.ts';
import type { Role } from './membership.ts';
import { User } from './user.ts';

export const INVITE_MS = 7 * DAY_MS;

const schema = defineEntity({
  name: 'Invite',
  tableName: 'invites',
  properties: {
    id: p.integer().primary(),
    codeHash: p.text(),
    createdBy: p.manyToOne(User).fieldName('created_by'),
    /** An invite to the site alone has no list and no role. */
    list: p.manyToOne(List).nullable(),
    role: p.text().$type<Role>().nullable(),
    allowsSignup: p.type(FlagType),
    usedBy: p.manyToOne(User).fieldName('used_by').nullable(),
    expiresAt: p.integer(),
  },
});

/** A link that lets one person sign up, join a list, or both. Only the hash of its code is kept. */
export class Invite extends schema.class {
  /** An invite lets someone sign up only while its creator, who must be loaded, is the admin. */
  admitsNewUser(): boolean {
    return this.allowsSignup && this.createdBy.role === 'admin';
  }
}

schema.setClass(Invite);
