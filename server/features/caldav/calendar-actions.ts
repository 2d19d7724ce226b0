// What a MKCALENDAR and a PROPPATCH do to a list, and to the membership of the user who sends them.
import { LIST_NAME_LENGTH } from '../../../entities/list.ts';
import { Membership } from '../../../entities/membership.ts';
import { PreconditionError } from '../../formats/caldav/errors.ts';
import { contentOf, type XmlNode } from '../../formats/caldav/xml.ts';
import { HttpError } from '../../runtime/errors.ts';
import type { Change } from '../../store/change.ts';
import { firstCharacters, oneLine } from '../../text/strings.ts';
import { createList, editList } from '../lists/actions.ts';
import { nothingHere } from './addresses.ts';
import { storedProperties } from './calendars.ts';

/** Enough for a colour, an order, a description and a time zone, with room to spare. */
const STORED_CHARACTERS = 50_000;

/** The new value of each property, or null to remove it. */
export type PropertyUpdates = Map<string, XmlNode | null>;

export const addressTaken = (): PreconditionError =>
  new PreconditionError(
    405,
    'd:resource-must-be-null',
    'There is something at this address already.',
  );

export const isStorable = (name: string): boolean =>
  !/^d:|^cs:getctag$|^c:(supported-|max-|calendar-home-set)/.test(name);

function storeProperties(membership: Membership, updates: PropertyUpdates): void {
  const stored = storedProperties(membership.davProperties);
  for (const [name, node] of updates) {
    if (node && isStorable(name)) stored.set(name, contentOf(node));
    else stored.delete(name);
  }
  const json = JSON.stringify([...stored]);
  if (json.length > STORED_CHARACTERS)
    throw new HttpError(507, 'This list has no room for more properties.');
  membership.davProperties = json;
}

/** Numbers a name that is taken. A phone allows two lists of one name, and stops syncing at an error. */
function freeName({ lists }: Change, wanted: string, ownId?: number): string {
  const prefix = firstCharacters(oneLine(wanted), LIST_NAME_LENGTH).trim() || 'Untitled';
  let name = prefix;
  for (let count = 2; (lists.named(name)?.id ?? ownId) !== ownId; count += 1)
    name = `${firstCharacters(prefix, LIST_NAME_LENGTH - 8)} ${count}`;
  return name;
}

export async function createCalendar(
  change: Change,
  davName: string,
  name: string,
  updates: PropertyUpdates,
): Promise<void> {
  const { tx, userId: user, lists } = change;
  // A deleted list gives up its address.
  for (const former of await tx.em.find(Membership, { user, davName })) {
    if (!lists.find(former.list.id)?.deletedAt) throw addressTaken();
    former.davName = null;
  }
  const { id } = await createList(change, freeName(change, name));
  const membership = await tx.em.findOneOrFail(Membership, { user, list: id });
  membership.davName = davName;
  storeProperties(membership, updates);
}

export async function updateCalendar(
  change: Change,
  id: number,
  newName: string | undefined,
  updates: PropertyUpdates,
): Promise<void> {
  const membership = await change.tx.em.findOne(Membership, { user: change.userId, list: id });
  if (!membership) throw nothingHere();
  storeProperties(membership, updates);
  if (newName !== undefined) await editList(change, id, { name: freeName(change, newName, id) });
}
