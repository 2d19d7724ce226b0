import { MOST_SECTIONS } from '../../../entities/list.ts';
import type { Reader } from '../../database/database.ts';
import type { Entry, NamedSection, Warning } from '../../formats/entries/entry.ts';
import type { Fitted } from '../../formats/entries/fitting.ts';
import { badFile } from '../../formats/entries/refusals.ts';
import { batchesIn } from '../../formats/entries/spool.ts';
import { Warnings } from '../../formats/entries/warnings.ts';
import type { Reading } from '../../formats/reading.ts';
import { pace } from '../../runtime/pace.ts';
import { idsOf, type ListRow, mayEdit, type MyLists } from '../../store/lists.ts';
import { sectionsOf } from '../../store/sections.ts';
import { liveTodosByUid, wasImported } from '../../store/transfer.ts';
import { nameKey } from '../../text/fold.ts';
import { counted, quoted } from '../../text/strings.ts';
import type { ImportResult } from './json.ts';

const MOST_SHOWN = 10;
const MOST_LISTS = 500;

export interface Plan {
  result: ImportResult;
  /** 1 for each family of the file that is to be added. */
  isFresh: Uint8Array;
  /** The first of those, for the preview. */
  first: Fitted[];
  newLists: string[];
  /** The lists that the user has, and that would get todos. */
  usedLists: ListRow[];
  newSections: NamedSection[];
}

/** A file's list is the user's of the same name, if they may edit that. */
export function editableId(lists: MyLists, name: string): number | undefined {
  const list = lists.named(name);
  return list && mayEdit(list) ? list.id : undefined;
}

/** For each uid of the file that the user has outside the trash, the lists that it is in. */
async function placesOfKnown(
  db: Reader,
  lists: MyLists,
  families: Fitted[],
): Promise<Map<string | undefined, number[]>> {
  const mine = new Set(idsOf(lists.live));
  const places = new Map<string | undefined, number[]>();
  const uids = families.map(({ head }) => head.uid ?? '');
  for (const { uid, listId } of await liveTodosByUid(db, uids))
    if (mine.has(listId)) places.set(uid, [...(places.get(uid) ?? []), listId]);
  return places;
}

/** The file's sections that their lists lack, as far as those have room. */
async function planSections(
  db: Reader,
  lists: MyLists,
  { sections }: Reading,
  listId: number | undefined,
  warnings: Warning[],
): Promise<NamedSection[]> {
  if (sections.length === 0) return [];
  const stored = Map.groupBy(await sectionsOf(db, idsOf(lists.editable)), (each) => each.listId);
  const homeOf = ({ list }: NamedSection): number | string =>
    listId ?? (list ? (editableId(lists, list) ?? nameKey(list)) : lists.inbox.id);
  const wanted: NamedSection[] = [];
  for (const [home, named] of Map.groupBy(sections, homeOf)) {
    const names = new Set(stored.get(home as number)?.map(({ name }) => nameKey(name)));
    const room = MOST_SECTIONS - names.size;
    const lacking = named.filter(
      ({ name }) => !names.has(nameKey(name)) && names.add(nameKey(name)),
    );
    wanted.push(...lacking.splice(0, room));
    if (lacking[0]) {
      const message = `A list holds ${MOST_SECTIONS} sections. The todos of ${counted(lacking.length, 'more section')}, such as ${quoted(lacking[0].name)}, get its name as a label.`;
      warnings.push({ line: 1, message });
    }
    await pace();
  }
  return wanted;
}

/** What an import would add: all that the user does not have, outside the trash, already. */
export async function planImport(
  db: Reader,
  lists: MyLists,
  reading: Reading,
  listId?: number,
): Promise<Plan> {
  if (listId !== undefined) lists.toEdit(listId);
  const result = {
    format: reading.format,
    encoding: reading.found.encoding ?? null,
    todos: 0,
    subTodos: 0,
    completed: 0,
    skipped: reading.skipped,
  };
  const warnings = new Warnings([...reading.warnings], reading.unsaid);
  const [isFresh, first, usedNames] = [
    new Uint8Array(reading.order.length),
    [] as Fitted[],
    new Set<string>(),
  ];
  const isSameFile = await wasImported(db, lists.userId, reading.digest);
  let known: Entry | undefined;
  for (const [families, start] of batchesIn(reading.families)) {
    const places = await placesOfKnown(db, lists, families);
    for (const [at, family] of families.entries()) {
      const { head, steps } = family;
      const home = listId ?? (head.list ? lists.named(head.list) : lists.inbox)?.id;
      // Two projects may each have a "Book the hotel". In a new file, it is known only in its own list.
      if (places.get(head.uid)?.some((id) => isSameFile || !head.isUnnamed || id === home)) {
        known ??= head;
        result.skipped += 1 + steps.length;
        continue;
      }
      isFresh[start + at] = 1;
      result.todos += 1;
      result.subTodos += steps.length;
      result.completed += [head, ...steps].filter(({ done }) => done).length;
      usedNames.add(head.list ?? '');
      if (first.length < MOST_SHOWN) first.push(family);
      for (const warning of family.warnings) warnings.said.push(warning);
    }
    warnings.trim();
    await pace();
  }
  if (known) {
    const message = `You have ${counted(isFresh.length - result.todos, 'todo')} of this file already, such as ${quoted(known.title)}. They are left as they are.`;
    warnings.said.push({ line: known.line, message });
  }
  const newSections = await planSections(db, lists, reading, listId, warnings.said);
  const named =
    listId === undefined
      ? new Set([...reading.lists, ...newSections.map(({ list }) => list ?? ''), ...usedNames])
      : [];
  const missing = [...named].filter((name) => name && !editableId(lists, name));
  const newLists = [...Map.groupBy(missing, nameKey).values()].map(([name = '']) => name);
  // A column that was taken for lists by mistake makes many. Ticklist's own file names real ones.
  if (newLists.length > MOST_LISTS && reading.kind !== 'Ticklist')
    throw badFile(`The file names more than ${MOST_LISTS} lists. Import it into one list.`);
  return {
    result: { ...result, warnings: warnings.toShow() },
    isFresh,
    first,
    newLists,
    usedLists: [...usedNames].flatMap(
      (name) => lists.find(listId ?? editableId(lists, name) ?? 0) ?? [],
    ),
    newSections,
  };
}
