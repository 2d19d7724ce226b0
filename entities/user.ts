import { defineEntity, p } from '@mikro-orm/core';
import { nameKey } from '../server/text/fold.ts';

export const THEMES = ['system', 'light', 'dark'] as const;
export const WEEK_STARTS = ['monday', 'sunday', 'saturday'] as const;
export const CLOCKS = ['24', '12'] as const;

const schema = defineEntity({
  name: 'User',
  tableName: 'users',
  properties: {
    id: p.integer().primary(),
    name: p.text().nullable(),
    nameKey: p.text().nullable(),
    passwordHash: p.text().nullable(),
    role: p.text().$type<'admin' | 'member'>(),
    /** Null follows the server's zone. */
    timeZone: p.text().nullable(),
    theme: p.text().$type<(typeof THEMES)[number]>(),
    weekStart: p.text().$type<(typeof WEEK_STARTS)[number]>(),
    clock: p.text().$type<(typeof CLOCKS)[number]>(),
    /** For every timed todo. Null for no reminder. */
    remindMinutesBefore: p.integer().nullable().default(0),
    /** The time of day of the digest, if they want one, and when that next is. */
    digestAt: p.text().nullable(),
    nextDigestAt: p.integer().nullable(),
  },
});

/** A new database has one, the admin, with no name and no password until the first sign-up. */
export class User extends schema.class {
  signUp(name: string, passwordHash: string): void {
    this.name = name;
    this.nameKey = nameKey(name);
    this.passwordHash = passwordHash;
  }

  handAdminTo(successor: User): void {
    this.role = 'member';
    successor.role = 'admin';
  }
}

schema.setClass(User);
