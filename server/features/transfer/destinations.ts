// Where each todo of an import goes: after what is there already, in the order that the file gives.
import { generateKeyBetween } from 'fractional-indexing';
import { NO_SECTION } from '../../../entities/todo-values.ts';
import type { Reading } from '../../formats/reading.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { idsOf } from '../../store/lists.ts';
import { lastPosition, type ListSection } from '../../store/positions.ts';
import { sectionsOf } from '../../store/sections.ts';
import { nameKey } from '../../text/fold.ts';
import { withoutCommas } from '../../text/strings.ts';
import { addLast } from '../lists/sections/actions.ts';
import { editableId, type Plan } from './import-plan.ts';

export interface Spot extends ListSection {
  position: string;
  /** The names of a list or section that it could not go in. */
  labels: string[];
}

/** Makes the plan's sections, and gives the id of every section by its list and name. */
async function addSections(
  change: Change,
  { newSections }: Plan,
  idOfList: (name?: string) => number,
): Promise<Map<string, number>> {
  const all = Map.groupBy(
    await sectionsOf(change.tx, idsOf(change.lists.editable)),
    ({ listId }) => listId,
  );
  for (const { list, name } of newSections) {
    const listId = idOfList(list);
    const others = all.get(listId) ?? [];
    all.set(listId, [...others, await addLast(change, listId, others, name)]);
    await pace();
  }
  return new Map(
    [...all.values()].flat().map(({ id, listId, name }) => [`${listId} ${nameKey(name)}`, id]),
  );
}

/** Gives each family's spot by its place in the file. The plan's new lists must have been made. */
export async function spotsFor(
  change: Change,
  reading: Reading,
  plan: Plan,
  onlyList: number | undefined,
): Promise<(at: number) => Spot> {
  const { lists, tx } = change;
  const { id: inboxId } = lists.inbox;
  const idOfList = (name = ''): number => onlyList ?? editableId(lists, name) ?? inboxId;
  const sectionIds = await addSections(change, plan, idOfList);
  const shelves = reading.shelves.map(({ list, name: section }) => {
    const listId = idOfList(list);
    const sectionId = sectionIds.get(`${listId} ${nameKey(section)}`) ?? NO_SECTION;
    const isElsewhere = editableId(lists, list) !== listId && nameKey(list) !== 'inbox';
    const names = [isElsewhere ? list : '', sectionId === NO_SECTION ? section : ''];
    const labels = names.filter(Boolean).map(withoutCommas);
    return { listId, sectionId, labels, key: `${listId} ${sectionId}` };
  });
  const shelfAt = (at: number): (typeof shelves)[number] => shelves[reading.shelfOf[at]!]!;
  const [lasts, positions] = [new Map<string, string>(), Array.from(reading.order, () => '')];
  for (const at of reading.order.filter((place) => plan.isFresh[place])) {
    const shelf = shelfAt(at);
    positions[at] = generateKeyBetween(
      lasts.get(shelf.key) ?? (await lastPosition(tx, shelf)),
      null,
    );
    lasts.set(shelf.key, positions[at]);
    await pace();
  }
  return (at) => ({ ...shelfAt(at), position: positions[at]! });
}
