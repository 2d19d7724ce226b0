// Where each todo of an import goes: after what is there already, in the order that the file gives.
import { generateKeyBetween } from 'fractional-indexing';
import { NO_SECTION } from '../../../entities/todo-values.ts';
import type { ParsedFile } from '../../formats/parse-file.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { idsOf, type MyLists } from '../../store/lists.ts';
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
  /** Set in a section that completes, if the file says where reopening leads. */
  openSectionId: number | null;
}

const listIdFor = (lists: MyLists, onlyList: number | undefined, name = ''): number =>
  onlyList ?? editableId(lists, name) ?? lists.inbox.id;

/** The plan's new lists must have been made. */
export async function addSections(
  change: Change,
  { newSections }: ImportPlan,
  onlyList: number | undefined,
): Promise<void> {
  const all = Map.groupBy(
    await sectionsOf(change.tx, idsOf(change.lists.editable)),
    ({ listId }) => listId,
  );
  for (const { list, name } of newSections) {
    const listId = listIdFor(change.lists, onlyList, list);
    const others = all.get(listId) ?? [];
    all.set(listId, [...others, await addLast(change, listId, others, name)]);
    await pace();
  }
}

/** Gives each family's placement by its index in the file. The plan's lists and sections must have been made. */
export async function placementsFor(
  { lists, tx }: Change,
  parsed: ParsedFile,
  plan: ImportPlan,
  onlyList: number | undefined,
): Promise<(at: number) => Placement> {
  const sections = await sectionsOf(tx, idsOf(lists.editable));
  const sectionIds = new Map(
    sections.map(({ id, listId, name }) => [`${listId} ${nameKey(name)}`, id]),
  );
  const destinations = parsed.destinations.map(({ list, name: section, openSection }) => {
    const listId = listIdFor(lists, onlyList, list);
    const idOf = (name: string): number =>
      sectionIds.get(`${listId} ${nameKey(name)}`) ?? NO_SECTION;
    const sectionId = idOf(section);
    const isElsewhere = editableId(lists, list) !== listId && nameKey(list) !== 'inbox';
    const names = [isElsewhere ? list : '', sectionId === NO_SECTION ? section : ''];
    const labels = names.filter(Boolean).map(withoutCommas);
    const completes = sectionId === lists.find(listId)?.doneSectionId;
    const openSectionId = completes && openSection !== undefined ? idOf(openSection) : null;
    // In a section that completes, a todo's position is the one to which reopening leads back.
    const among = { listId, sectionId: openSectionId ?? sectionId };
    return { listId, sectionId, labels, openSectionId, among, key: `${listId} ${among.sectionId}` };
  });
  const destinationAt = (at: number): (typeof destinations)[number] =>
    destinations[parsed.destinationIndexes[at]!]!;
  const [lasts, positions] = [new Map<string, string>(), Array.from(parsed.order, () => '')];
  for (const at of parsed.order.filter((place) => plan.isNew[place])) {
    const destination = destinationAt(at);
    positions[at] = generateKeyBetween(
      lasts.get(destination.key) ?? (await lastPosition(tx, destination.among)),
      null,
    );
    lasts.set(destination.key, positions[at]);
    await pace();
  }
  return (at) => ({ ...destinationAt(at), position: positions[at]! });
}
