// Which of an export's lists get the file's properties, and which keep their own.
import type { ImportedList } from '../../../formats/import/imported-setup.ts';
import { pace } from '../../../runtime/pace.ts';
import type { MyLists } from '../../../store/lists.ts';
import type { SectionRow } from '../../../store/sections.ts';
import { nameKey } from '../../../text/fold.ts';
import { counted, quoted, quotedAll } from '../../../text/strings.ts';
import { planOrder } from './list-order.ts';
import { checkList, type ListProperties, propertiesOf, traitsOf } from './lists.ts';
import type { Report } from './report.ts';

/** So many lists are named. The rest are counted. */
const MOST_DESCRIBED = 20;

export interface ListsPlan {
  /** The lists that get the file's properties: the new ones, and an Inbox that is not in use. */
  lists: ListProperties[];
  /** The names of the lists that get a place, in their order. */
  order: string[];
}

const withAnd = new Intl.ListFormat('en-GB');

function describe(lists: ListProperties[], report: Report): void {
  const special = lists.filter((list) => traitsOf(list).length > 0);
  for (const list of special.slice(0, MOST_DESCRIBED))
    report.taken.push(`The list ${quoted(list.name)} ${withAnd.format(traitsOf(list))}.`);
  if (special.length > MOST_DESCRIBED)
    report.taken.push(
      `The properties of ${counted(special.length - MOST_DESCRIBED, 'more list')} come along too.`,
    );
}

export async function planLists(
  lists: MyLists,
  sections: SectionRow[],
  fileLists: ImportedList[],
  newLists: string[],
  report: Report,
): Promise<ListsPlan> {
  const [isNew, seen] = [new Set(newLists.map(nameKey)), new Set<string>()];
  const sectionsById = Map.groupBy(sections, ({ listId }) => listId);
  const [taken, placed, differing]: [ListProperties[], string[], string[]] = [[], [], []];
  for (const given of fileLists) {
    await pace();
    const key = nameKey(given.name);
    if (seen.has(key)) continue;
    seen.add(key);
    const [list, row] = [
      checkList(given, report),
      isNew.has(key) ? undefined : lists.named(given.name),
    ];
    if (!row || row.inboxOf) placed.push(list.name);
    if (!row) {
      taken.push(list);
      continue;
    }
    // The Inbox cannot be archived, and has one colour.
    if (row.inboxOf) Object.assign(list, { archivedAt: undefined, color: undefined });
    const own = propertiesOf(row, sectionsById.get(row.id) ?? []);
    const isAlike = String(traitsOf(own)) === String(traitsOf(list));
    if (isAlike && (list.color ?? own.color) === own.color) continue;
    const isEmpty = row.open + row.done === 0 && !sectionsById.has(row.id);
    if (row.inboxOf && isEmpty && traitsOf(own).length === 0) taken.push(list);
    else differing.push(row.name);
  }
  describe(taken, report);
  const order = planOrder(lists, placed);
  if (taken.some(({ color }) => color)) report.taken.push('Each new list has the file’s colour.');
  if (order.length > 0) report.taken.push('The new lists stand in the file’s order.');
  if (differing[0]) {
    const others = differing.length > 1 ? ` So do ${counted(differing.length - 1, 'other')}.` : '';
    report.kept.push(
      differing.length > 1 && differing.length <= MOST_DESCRIBED
        ? `You have the lists ${quotedAll(differing)} already, and they keep their own properties.`
        : `You have the list ${quoted(differing[0])} already, and it keeps its own properties.${others}`,
    );
  }
  return { lists: taken, order };
}
