import sql, { raw } from 'sql-template-tag';
import { machineZone } from '../../calendar/zones.ts';
import type { Reader } from '../../database/database.ts';
import type { Viewer } from '../../http/visit.ts';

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

export function viewerOf({
  id,
  name = null,
  role,
  timeZone,
  theme,
  weekStart,
  clock,
  remindMinutesBefore = null,
  digestAt = null,
}: UserRow): Viewer {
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
export async function unnamedAdmin(db: Reader): Promise<Viewer | undefined> {
  const [row] = await db.query<UserRow>(
    sql`select ${userColumns} from users u where u.id = 1 and u.password_hash is null`,
  );
  return row && viewerOf(row);
}

export function userJson(user: Viewer): object {
  const { id, name, isAdmin, timeZone, theme, weekStart, clock, remindMinutesBefore, digestAt } =
    user;
  return { id, name, isAdmin, timeZone, theme, weekStart, clock, remindMinutesBefore, digestAt };
}
