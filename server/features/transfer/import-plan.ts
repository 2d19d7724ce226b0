// Works out what an import would add. The preview shows this plan, and the import follows it.
import { MOST_SECTIONS } from '../../../entities/list.ts';
import type { Reader } from '../../database/database.ts';
import { batchesIn } from '../../formats/import/compressed-batches.ts';
import { badFile } from '../../formats/import/errors.ts';
import type { ImportedTodo, NamedSection, Warning } from '../../formats/import/imported-todo.ts';
import type { CheckedFamily } from '../../formats/import/limits.ts';
import { Warnings } from '../../formats/import/warnings.ts';
import type { ParsedFile } from '../../formats/parse-file.ts';
import { pace } from '../../runtime/pace.ts';
import { idsOf, type ListRow, mayEdit, type MyLists } from '../../store/lists.ts';
import { sectionsOf } from '../../store/sections.ts';
import { liveTodosByUid, wasImported } from '../../store/transfer.ts';
import { nameKey } from '../../text/fold.ts';
import { counted, quoted } from '../../text/strings.ts';
import type { ImportResult } from './json.ts';

const MOST_SHOWN = 10;
const MOST_LISTS = 500;

export interface ImportPlan {
  result: ImportResult;
  /** 1 for each family of the file that is to be added. */
  isNew: Uint8Array;
  /** The first new families, for the preview. */
  first: CheckedFamily[];
  newLists: string[];
  /** The lists that the user has, and that would get todos. */
  usedLists: ListRow[];
  newSections: NamedSection[];
}

/** A list in a file stands for the user's list of the same name, if they may edit that. */
export function editableId(lists: MyLists, name: string): number | undefined {
  const list = lists.named(name);
  return list && mayEdit(list) ? list.id : undefined;
}

/** For each uid of the file that the user has outside the trash, the lists that it is in. */
async function listsByUid(
  db: Reader,
  lists: MyLists,
  families: CheckedFamily[],
): Promise<Map<string | undefined, number[]>> {
  const mine = new Set(idsOf(lists.live));
  const places = new Map<string | undefined, number[]>();
  const uids = families.map(({ head }) => head.uid ?? '');
  for (const { uid, listId } of await liveTodosByUid(db, uids))
    if (mine.has(listId)) places.set(uid, [...(places.get(uid) ?? []), listId]);
  return places;
}

/** The file's sections that do not exist yet, as many as their lists have room for. */
async function planSections(
  db: Reader,
  lists: MyLists,
  { sections }: ParsedFile,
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

/** Todos that the user already has, outside the trash, are skipped. */
export async function planImport(
  db: Reader,
  lists: MyLists,
  parsed: ParsedFile,
  listId?: number,
): Promise<ImportPlan> {
  if (listId !== undefined) lists.toEdit(listId);
  const result = {
    format: parsed.format,
    encoding: parsed.found.encoding ?? null,
    todos: 0,
    subTodos: 0,
    completed: 0,
    attachments: 0,
    skipped: parsed.skipped,
  };
  const warnings = new Warnings([...parsed.warnings], parsed.omittedWarnings);
  const [isNew, first, usedNames] = [
    new Uint8Array(parsed.order.length),
    [] as CheckedFamily[],
    new Set<string>(),
  ];
  const isSameFile = await wasImported(db, lists.userId, parsed.digest);
  let known: ImportedTodo | undefined;
  for (const [families, start] of batchesIn(parsed.families)) {
    const places = await listsByUid(db, lists, families);
    for (const [at, family] of families.entries()) {
      const { head, subTodos } = family;
      const home = listId ?? (head.list ? lists.named(head.list) : lists.inbox)?.id;
      // Two projects may each have a "Book the hotel". So in a new file, a derived uid counts only in
      // its own list.
      if (places.get(head.uid)?.some((id) => isSameFile || !head.isUidDerived || id === home)) {
        known ??= head;
        result.skipped += 1 + subTodos.length;
        continue;
      }
      isNew[start + at] = 1;
      result.todos += 1;
      result.subTodos += subTodos.length;
      result.completed += [head, ...subTodos].filter(({ done }) => done).length;
      for (const todo of [head, ...subTodos]) result.attachments += todo.attachments?.length ?? 0;
      usedNames.add(head.list ?? '');
      if (first.length < MOST_SHOWN) first.push(family);
      for (const warning of family.warnings) warnings.kept.push(warning);
    }
    warnings.trim();
    await pace();
  }
  if (known) {
    const message = `You have ${counted(isNew.length - result.todos, 'todo')} of this file already, such as ${quoted(known.title)}. They are left as they are.`;
    warnings.kept.push({ line: known.line, message });
  }
  const newSections = await planSections(db, lists, parsed, listId, warnings.kept);
  const named =
    listId === undefined
      ? new Set([...parsed.lists, ...newSections.map(({ list }) => list ?? ''), ...usedNames])
      : [];
  const missing = [...named].filter((name) => name && !editableId(lists, name));
  const newLists = [...Map.groupBy(missing, nameKey).values()].map(([name = '']) => name);
  // A column that was taken for list names by mistake gives many. Ticklist's own export names real
  // lists.
  if (newLists.length > MOST_LISTS && parsed.kind !== 'Ticklist')
    throw badFile(`The file names more than ${MOST_LISTS} lists. Import it into one list.`);
  return {
    result: { ...result, warnings: warnings.toShow() },
    isNew,
    first,
    newLists,
    usedLists: [...usedNames].flatMap(
      (name) => lists.find(listId ?? editableId(lists, name) ?? 0) ?? [],
    ),
    newSections,
  };
}
