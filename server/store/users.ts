import sql, { raw } from 'sql-template-tag';
import { WEEKDAYS } from '../calendar/days.ts';
import { type Moment, momentAt } from '../calendar/due.ts';
import { machineZone } from '../calendar/zones.ts';
import type { Reader } from '../database/database.ts';

/** The user for whom a request or a job is done, as plain data. Every request reads one. */
export interface CurrentUser {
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

export function momentFor(user: CurrentUser | null | undefined, now: number): Moment {
  const weekStart = WEEKDAYS.findIndex((name) => name.toLowerCase() === user?.weekStart);
  const habits = { weekStart: Math.max(0, weekStart), hasTwelveHours: user?.clock === '12' };
  return momentAt(now, user?.timeZone ?? machineZone, habits);
}

export interface UserRow {
  id: number;
  name?: string | null;
  role: string;
  timeZone?: string | null;
  theme: string;
  weekStart: string;
  clock: string;
  remindMinutesBefore?: number | null;
  digestAt?: string | null;
}

/** Of the table `users`, as `u`. */
export const userColumns = raw(
  `u.id, u.name, u.role, u.time_zone as "timeZone", u.theme, u.week_start as "weekStart", u.clock,
  u.remind_minutes_before as "remindMinutesBefore", u.digest_at as "digestAt"`,
);

export function currentUserOf({
  id,
  name = null,
  role,
  timeZone,
  theme,
  weekStart,
  clock,
  remindMinutesBefore = null,
  digestAt = null,
}: UserRow): CurrentUser {
  return {
    id,
    name,
    isAdmin: role === 'admin',
    timeZone: timeZone ?? machineZone,
    theme,
    weekStart,
    clock,
    remindMinutesBefore,
    digestAt,
  };
}

/** The admin of an install that has no accounts yet. After the first sign-up there is none. */
export async function unnamedAdmin(db: Reader): Promise<CurrentUser | undefined> {
  const [row] = await db.query<UserRow>(
    sql`select ${userColumns} from users u where u.id = 1 and u.password_hash is null`,
  );
  return row && currentUserOf(row);
}

export function userJson(user: CurrentUser): object {
  const { id, name, isAdmin, timeZone, theme, weekStart, clock, remindMinutesBefore, digestAt } =
    user;
  return { id, name, isAdmin, timeZone, theme, weekStart, clock, remindMinutesBefore, digestAt };
}
