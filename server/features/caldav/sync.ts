// What has changed in a list since a token: RFC 6578.
import type { Reader } from '../../database/database.ts';
import { Unmet } from '../../formats/resource/refusals.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import type { Calendar } from '../../store/caldav/calendars.ts';
import { idsByName, tombstonesAfter } from '../../store/caldav/lookups.ts';
import { changedFrom, type Counted } from '../../store/sync-counters.ts';

/** A client lacks the todos from this place on, and knows of all that left up to `floor`. */
interface Place extends Counted {
  floor: number;
}

interface News extends Counted {
  /** The name of one that has left. */
  name?: string;
}

const stemOf = ({ epoch, id }: Calendar): string => `urn:ticklist:sync:${epoch}:${id}:`;

export function tokenOf(calendar: Calendar): string {
  return `${stemOf(calendar)}${calendar.counter}`;
}

function placeOf(token: string, calendar: Calendar): Place {
  if (!token) return { counter: 0, id: 0, floor: calendar.counter };
  const [stem, shape] = [stemOf(calendar), /^(\d{1,15})(?::(\d{1,15}):(\d{1,15}))?$/];
  const [, floor, counter, id] =
    (token.startsWith(stem) && shape.exec(token.slice(stem.length))) || [];
  if (!(Number(floor) >= calendar.horizon && Number(floor) <= calendar.counter))
    throw new Unmet(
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

async function goneFrom(db: Reader, listId: number, place: Place): Promise<News[]> {
  const rows = await tombstonesAfter(db, listId, Math.max(place.floor, place.counter - 1));
  const gone = [];
  for (const batch of inBatches(rows.filter((row) => inOrder(row, place) >= 0))) {
    // A twin of the same name may live on.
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
): Promise<{ ids: number[]; gone: string[]; token: string; isCut: boolean }> {
  const place = placeOf(token, calendar);
  const isCurrent = place.counter > calendar.counter;
  const all: News[] = isCurrent
    ? []
    : [
        ...(await changedFrom(db, calendar.id, place, { most: most + 2 })),
        ...(await goneFrom(db, calendar.id, place)),
      ].sort(inOrder);
  // A renamed todo is two pieces of news at one place, and no token can part them.
  const next = all.slice(most).find((news) => inOrder(news, all[0]!) > 0);
  const page = next ? all.filter((news) => inOrder(news, next) < 0) : all;
  return {
    ids: page.flatMap(({ id, name }) => (name ? [] : id)),
    gone: page.flatMap(({ name }) => name ?? []),
    token: next
      ? `${stemOf(calendar)}${place.floor}:${next.counter}:${next.id}`
      : tokenOf(calendar),
    isCut: next !== undefined,
  };
}
