// Where each todo of an import goes: after what is there already, in the order that the file gives.
import { generateKeyBetween } from 'fractional-indexing';
import { NO_SECTION } from '../../../entities/todo-values.ts';
import type { ParsedFile } from '../../formats/parse-file.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { idsOf } from '../../store/lists.ts';
import { lastPosition, type ListSection } from '../../store/positions.ts';
import { sectionsOf } from '../../store/sections.ts';
import { nameKey } from '../../text/fold.ts';
import { withoutCommas } from '../../text/strings.ts';
import { addLast } from '../lists/sections/actions.ts';
import type { ImportPlan } from './import-plan.ts';
import { editableId } from './import-targets.ts';

export interface Placement extends ListSection {
  position: string;
  /** The names of a list or section that the todo could not go in, which it gets as labels. */
  labels: string[];
  /** The id of another section of its list, by that section's name. */
  sectionIdOf: (name: string) => number;
}

/** Makes the plan's sections, and gives the id of every section by its list and name. */
async function addSections(
  change: Change,
  { newSections }: ImportPlan,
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

/** Gives each family's placement by its index in the file. The plan's new lists must have been made. */
export async function placementsFor(
  change: Change,
  parsed: ParsedFile,
  plan: ImportPlan,
  onlyList: number | undefined,
): Promise<(at: number) => Placement> {
  const { lists, tx } = change;
  const { id: inboxId } = lists.inbox;
  const idOfList = (name = ''): number => onlyList ?? editableId(lists, name) ?? inboxId;
  const sectionIds = await addSections(change, plan, idOfList);
  const destinations = parsed.destinations.map(({ list, name: section }) => {
    const listId = idOfList(list);
    const sectionIdOf = (name: string): number =>
      sectionIds.get(`${listId} ${nameKey(name)}`) ?? NO_SECTION;
    const sectionId = sectionIdOf(section);
    const isElsewhere = editableId(lists, list) !== listId && nameKey(list) !== 'inbox';
    const names = [isElsewhere ? list : '', sectionId === NO_SECTION ? section : ''];
    const labels = names.filter(Boolean).map(withoutCommas);
    return { listId, sectionId, labels, sectionIdOf, key: `${listId} ${sectionId}` };
  });
  const destinationAt = (at: number): (typeof destinations)[number] =>
    destinations[parsed.destinationIndexes[at]!]!;
  const [lasts, positions] = [new Map<string, string>(), Array.from(parsed.order, () => '')];
  for (const at of parsed.order.filter((place) => plan.isNew[place])) {
    const destination = destinationAt(at);
    positions[at] = generateKeyBetween(
      lasts.get(destination.key) ?? (await lastPosition(tx, destination)),
      null,
    );
    lasts.set(destination.key, positions[at]);
    await pace();
  }
  return (at) => ({ ...destinationAt(at), position: positions[at]! });
}
