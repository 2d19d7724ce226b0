// What a todo is known by over CalDAV. Each is stored only when it is not the usual one.
import type { TodoState } from './todo-row.ts';

type Some<Name extends keyof TodoState> = { [Key in Name]: TodoState[Key] | undefined };

/** The room between the sort orders of neighbours. */
export const ORDER_STEP = 1024;

/** The last part of its address. The time keeps a client's "7.ics" from being taken for todo 7. */
export function resourceName({
  id,
  createdAt,
  davName,
}: Some<'id' | 'createdAt' | 'davName'>): string {
  return davName ?? `${id}-${createdAt?.toString(36)}.ics`;
}

/** An import or a move can put two todos of one uid in a list. No client can sync those, so one is marked. */
export function resourceUid({ uid = '', twinMark }: Some<'uid' | 'twinMark'>): string {
  return twinMark ? `${uid}.twin-${twinMark}` : uid;
}

/** Clients sort by this number, so it rises with the todos' positions. */
export function sortOrderOf({ id = 0, sortOrder }: Some<'id' | 'sortOrder'>): number {
  return sortOrder ?? id * ORDER_STEP;
}

/** The days that a client has taken out of its repeat. */
export function skippedDaysOf({ davData }: Some<'davData'>): Set<string> {
  return new Set(davData?.includes('"skips":') ? JSON.parse(davData).skips : []);
}
