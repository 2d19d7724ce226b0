// Where an export's lists stand in the sidebar.
import { generateKeyBetween } from 'fractional-indexing';
import { Membership } from '../../../../entities/membership.ts';
import { pace } from '../../../runtime/pace.ts';
import type { Change } from '../../../store/change.ts';
import type { MyLists } from '../../../store/lists.ts';
import { sortedByName } from '../../../text/fold.ts';

/**
 * The names of the lists that need a place, in their order. `made` are the new lists in the file's order,
 * with the Inbox among them. Lists without a place stand by name after the Inbox, so these may need none.
 */
export function planOrder(lists: MyLists, made: string[]): string[] {
  const isInbox = (name: string): boolean => lists.named(name) === lists.inbox;
  // Among other lists, the Inbox stays where the user has it.
  const names = lists.readable.length === 1 ? made : made.filter((name) => !isInbox(name));
  const byName = sortedByName(names.map((name) => ({ name })))
    .map(({ name }) => name)
    .sort((a, b) => Number(isInbox(b)) - Number(isInbox(a)));
  return names.every((name, at) => name === byName[at]) ? [] : names;
}

/** Puts these lists after all others, which keep their order. */
export async function placeLists({ tx, userId, lists }: Change, names: string[]): Promise<void> {
  if (names.length === 0) return;
  const moved = new Set(names.map((name) => lists.named(name)!));
  const others = lists.all.filter((list) => !moved.has(list));
  let last = others.findLast(({ position }) => position !== null)?.position ?? null;
  for (const list of [...others.filter(({ position }) => position === null), ...moved]) {
    last = list.position = generateKeyBetween(last, null);
    await tx.em.nativeUpdate(Membership, { user: userId, list: list.id }, { position: last });
    await pace();
  }
}
