import { defineEntity, p } from '@mikro-orm/core';
import { nextTimeOfDay } from '../server/calendar/due.ts';
import { machineZone } from '../server/calendar/zones.ts';
import { nameKey } from '../server/text/fold.ts';
import { FlagType } from './flag.ts';

export const THEMES = ['system', 'light', 'dark'] as const;
export const WEEK_STARTS = ['monday', 'sunday', 'saturday'] as const;
export const CLOCKS = ['24', '12'] as const;
/** A todo is "mine" when it is assigned to me, or to nobody. */
export const WHOSE = ['mine', 'all'] as const;

export type Whose = (typeof WHOSE)[number];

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
    /** Whose todos the pages of Today and Upcoming show. */
    whose: p.text().$type<Whose>().default('mine'),
    /** The default reminder of every timed todo. Null turns it off. */
    remindMinutesBefore: p.integer().nullable().default(0),
    /** The time of day of the digest, if they want one, and when that next is. */
    digestAt: p.text().nullable(),
    nextDigestAt: p.integer().nullable(),
    /** Whether they are told when someone assigns them a todo, comments, or changes one of theirs. */
    notifyOfAssigned: p.type(FlagType).onCreate(() => true),
    notifyOfComments: p.type(FlagType).onCreate(() => true),
    notifyOfChanges: p.type(FlagType).onCreate(() => true),
  },
});

export type NotifySettings = Record<
  'notifyOfAssigned' | 'notifyOfComments' | 'notifyOfChanges',
  boolean
>;

export type Settings = Partial<
  Pick<
    User,
    'timeZone' | 'theme' | 'weekStart' | 'clock' | 'whose' | 'remindMinutesBefore' | 'digestAt'
  > &
    NotifySettings
>;

/** A new database has one user, the admin, with no name and no password until the first sign-up. */
export class User extends schema.class {
  signUp(name: string, passwordHash: string): void {
    this.name = name;
    this.nameKey = nameKey(name);
    this.passwordHash = passwordHash;
  }

  /** A setting that is undefined stays as it is. */
  changeSettings(settings: Settings, now: number): void {
    const given = Object.entries(settings).filter(([, value]) => value !== undefined);
    Object.assign(this, Object.fromEntries(given));
    if (!settings.timeZone && settings.digestAt === undefined) return;
    const zone = this.timeZone ?? machineZone;
    this.nextDigestAt = this.digestAt ? nextTimeOfDay(this.digestAt, zone, now) : null;
  }

  handAdminTo(successor: User): void {
    this.role = 'member';
    successor.role = 'admin';
  }
}

schema.setClass(User);
