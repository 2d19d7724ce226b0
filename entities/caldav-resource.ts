// A todo's name, UID and sort order in CalDAV. Each is stored only when it differs from the default.
import type { TodoState } from './todo-row.ts';

type Some<Name extends keyof TodoState> = { [Key in Name]: TodoState[Key] | undefined };

/** The gap between the sort orders of neighbours. */
export const ORDER_STEP = 1024;

/** The last part of a todo's address. With the time in it, a client's "7.ics" is not taken for todo 7. */
export function resourceName({
  id,
  createdAt,
  davName,
}: Some<'id' | 'createdAt' | 'davName'>): string {
  return davName ?? `${id}-${createdAt?.toString(36)}.ics`;
}

/**
 * An import or a move can put two todos of one uid in a list. No client can sync that, so one gets a
 * suffix.
 */
export function resourceUid({ uid = '', twinMark }: Some<'uid' | 'twinMark'>): string {
  return twinMark ? `${uid}.twin-${twinMark}` : uid;
}

/** Clients sort by this number, so it rises with the todos' positions. */
export function sortOrderOf({ id = 0, sortOrder }: Some<'id' | 'sortOrder'>): number {
  return sortOrder ?? id * ORDER_STEP;
}

/** The days that a client has excluded from the todo's repeat. */
export function skippedDaysOf({ davData }: Some<'davData'>): Set<string> {
  return new Set(davData?.includes('"skips":') ? JSON.parse(davData).skips : []);
}
