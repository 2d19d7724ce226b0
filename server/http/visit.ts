import type { Context } from 'koa';
import { WEEKDAYS } from '../calendar/days.ts';
import { type Moment, momentAt } from '../calendar/due.ts';
import { machineZone } from '../calendar/zones.ts';
import type { Database } from '../database/database.ts';
import type { Config } from '../runtime/config.ts';
import type { Logger } from '../runtime/log.ts';

export interface Services {
  config: Config;
  db: Database;
  log: Logger;
  clock: () => number;
}

export interface Viewer {
  id: number;
  /** Null for the admin of an install that has no accounts yet. */
  name: string | null;
  isAdmin: boolean;
  timeZone: string;
  theme: string;
  weekStart: string;
  clock: string;
  remindMinutesBefore: number | null;
  digestAt: string | null;
}

export function momentFor(user: Viewer | null | undefined, now: number): Moment {
  const weekStart = WEEKDAYS.findIndex((name) => name.toLowerCase() === user?.weekStart);
  const habits = { weekStart: Math.max(0, weekStart), hasTwelveHours: user?.clock === '12' };
  return momentAt(now, user?.timeZone ?? machineZone, habits);
}

export interface Identity {
  user: Viewer;
  via: 'local' | 'session' | 'token';
  readOnly: boolean;
}

/** Fields as they arrived. Nothing may use one before `parse` has checked it. */
export type Fields = Record<string, unknown>;

/** One request, as a route handler sees it. Its paths leave out the base path. */
export interface Visit<User extends Viewer | null = Viewer> {
  ctx: Context;
  config: Config;
  db: Database;
  user: User;
  moment: Moment;
  path: string;
  /** The path and the query string. */
  url: string;
  params: Record<string, string | undefined>;
  query: Fields;
  body: Fields;
  /** Where the user wants to be afterwards. Always a local path. */
  returnTo: string | undefined;
  /** What the change that led to this page had to say. */
  notice: Notice | undefined;
}

export type PublicVisit = Visit<Viewer | null>;

export interface Notice {
  message: string;
  isError?: boolean;
  changeId?: number;
  link?: { path: string; label: string };
  /** Records that were just made, for the page to point out. */
  added?: number[];
  /** The todo whose row was just completed without a script, for the page to keep its place. */
  ticked?: number;
  /** A token or an invite link, which is shown this once. */
  secret?: string;
}

/** A form as it was typed, on its way back to the user. */
export interface Draft {
  formId: string;
  values: Record<string, string>;
  errors: Record<string, string>;
  message: string;
  status: number;
}

declare module 'koa' {
  interface DefaultState {
    requestId: string;
    /** By the real clock. A page shows no change that was made after this. */
    receivedAt: number;
    /** Unset until the request has been identified; null for a stranger. */
    identity?: Identity | null;
    /** Whose session the cookie names. */
    login?: Identity;
    body?: Fields;
    /** The form that this request submits, and the page that shows it. */
    form?: { id: string; page: string };
  }
}
