// A list as one member's calendar. Its address, and what clients store on it, are that member's own.
import sql from 'sql-template-tag';
import type { Role } from '../../../entities/membership.ts';
import { MyLists } from '../../store/lists.ts';
import { nameKey } from '../../text/fold.ts';
import { nothingHere } from './addresses.ts';
import { tidy } from './repair.ts';
import type { DavRequest } from './request.ts';

export interface Calendar {
  id: number;
  name: string;
  role: Role;
  inboxOf: number | null;
  /** The last part of its address. */
  segment: string;
  /** JSON: the XML of each property that a client has stored, by its name. */
  stored: string | null;
  epoch: string | number;
  counter: number;
  horizon: number;
}

/** Those of lists that no client has named. */
export const isOwnSegment = (segment: string): boolean => /^ticklist-\d+$/.test(segment);

export function storedOn({ stored }: Pick<Calendar, 'stored'>): Map<string, string> {
  return new Map(JSON.parse(stored ?? '[]'));
}

export async function calendarsOf({ db, user }: DavRequest): Promise<Calendar[]> {
  const calendars = await db.query<Calendar>(sql`
    select l.id, l.name, l.counter, l.horizon, l.inbox_of as "inboxOf", m.role,
      coalesce(m.dav_name, 'ticklist-' || l.id) as segment, m.dav_properties as stored,
      (${db.dialect.epoch}) as epoch
    from memberships m join lists l on l.id = m.list_id
    where m.user_id = ${user.id} and l.deleted_at is null order by l.id`);
  if (new Set(calendars.map(({ name }) => nameKey(name))).size === calendars.length)
    return calendars;
  const lists = await MyLists.load(db, user.id);
  return calendars.map((each) => ({ ...each, name: lists.find(each.id)?.name ?? each.name }));
}

export async function findCalendar(
  request: DavRequest,
  segment: string | undefined,
): Promise<Calendar | undefined> {
  return (await calendarsOf(request)).find((calendar) => calendar.segment === segment);
}

/** Ready to have its resources read or written. */
export async function openCalendar(
  request: DavRequest,
  segment = request.address.segment,
  missing = nothingHere,
): Promise<Calendar> {
  const calendar = await findCalendar(request, segment);
  if (!calendar) throw missing();
  return { ...calendar, counter: await tidy(request.db, request.user.id, calendar) };
}
