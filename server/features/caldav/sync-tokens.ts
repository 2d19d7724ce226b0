// Sync tokens, and what has changed in a list since one (RFC 6578).
import type { Reader } from '../../database/database.ts';
import { PreconditionError } from '../../formats/caldav/errors.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import type { Calendar } from '../../store/caldav/calendars.ts';
import { idsByName, tombstonesAfter } from '../../store/caldav/lookups.ts';
import { changedFrom, type Counted } from '../../store/sync-counters.ts';

/** The client lacks the changes from this counter and id on, and knows of every removal up to `floor`. */
interface SyncPosition extends Counted {
  floor: number;
}

interface SyncItem extends Counted {
  /** Set for a resource that has left the list. */
  name?: string;
}

const tokenPrefix = ({ epoch, id }: Calendar): string => `urn:ticklist:sync:${epoch}:${id}:`;

export function tokenOf(calendar: Calendar): string {
  return `${tokenPrefix(calendar)}${calendar.counter}`;
}

function positionOf(token: string, calendar: Calendar): SyncPosition {
  if (!token) return { counter: 0, id: 0, floor: calendar.counter };
  const [prefix, shape] = [tokenPrefix(calendar), /^(\d{1,15})(?::(\d{1,15}):(\d{1,15}))?$/];
  const [, floor, counter, id] =
    (token.startsWith(prefix) && shape.exec(token.slice(prefix.length))) || [];
  if (!(Number(floor) >= calendar.horizon && Number(floor) <= calendar.counter))
    throw new PreconditionError(
      403,
      'd:valid-sync-token',
      'This token is too old, or not of this list. Sync without one.',
    );
  return {
    floor: Number(floor),
    counter: Number(counter ?? Number(floor) + 1),
    id: Number(id ?? 0),
  };
}

const inOrder = (a: Counted, b: Counted): number => a.counter - b.counter || a.id - b.id;

async function goneFrom(db: Reader, listId: number, position: SyncPosition): Promise<SyncItem[]> {
  const rows = await tombstonesAfter(db, listId, Math.max(position.floor, position.counter - 1));
  const gone = [];
  for (const batch of inBatches(rows.filter((row) => inOrder(row, position) >= 0))) {
    // Another todo of the same name may still be in the list.
    const living = await idsByName(
      db,
      listId,
      batch.map(({ name }) => name),
    );
    gone.push(...batch.filter(({ name }) => !living.has(name)));
    await pace();
  }
  return gone;
}

export async function changesSince(
  db: Reader,
  calendar: Calendar,
  token: string,
  most: number,
): Promise<{ ids: number[]; gone: string[]; token: string; isTruncated: boolean }> {
  const position = positionOf(token, calendar);
  const isCurrent = position.counter > calendar.counter;
  const all: SyncItem[] = isCurrent
    ? []
    : [
        ...(await changedFrom(db, calendar.id, position, { most: most + 2 })),
        ...(await goneFrom(db, calendar.id, position)),
      ].sort(inOrder);
  // A renamed todo is a removal and a change at one position, so a page must not end between the two.
  const next = all.slice(most).find((item) => inOrder(item, all[0]!) > 0);
  const page = next ? all.filter((item) => inOrder(item, next) < 0) : all;
  return {
    ids: page.flatMap(({ id, name }) => (name ? [] : id)),
    gone: page.flatMap(({ name }) => name ?? []),
    token: next
      ? `${tokenPrefix(calendar)}${position.floor}:${next.counter}:${next.id}`
      : tokenOf(calendar),
    isTruncated: next !== undefined,
  };
}
