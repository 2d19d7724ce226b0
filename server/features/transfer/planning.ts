import sql from 'sql-template-tag';
import { MOST_SECTIONS } from '../../../entities/list.ts';
import type { Reader } from '../../database/database.ts';
import { badFile, type NamedSection, type Warning } from '../../formats/entries/entry.ts';
import type { Fitted } from '../../formats/entries/fitting.ts';
import type { Reading } from '../../formats/reading.ts';
import { inBatches } from '../../runtime/batches.ts';
import { pace } from '../../runtime/pace.ts';
import { idsOf, mayEdit, type MyLists } from '../../store/lists.ts';
import { sectionsOf } from '../../store/sections.ts';
import { nameKey } from '../../text/fold.ts';
import { counted, quoted } from '../../text/phrases.ts';

const MOST_WARNINGS = 1000;
const MOST_LISTS = 500;

export interface ImportResult {
  format: string;
  todos: number;
  subTodos: number;
  completed: number;
  skipped: number;
  warnings: Warning[];
}

export interface Plan {
  result: ImportResult;
  fresh: Fitted[];
  newLists: string[];
  newSections: NamedSection[];
}

/** For each uid of the file that the user has outside the trash, the lists that it is in. */
async function placesOfKnown(
  db: Reader,
  lists: MyLists,
  families: Fitted[],
): Promise<Map<string | undefined, number[]>> {
  const mine = new Set(idsOf(lists.live));
  const places = new Map<string | undefined, number[]>();
  for (const batch of inBatches(families)) {
    const rows = await db.query<{ uid: string; list_id: number; deleted_at: number | null }>(sql`
      select uid, list_id, deleted_at from todos where uid in ${db.dialect.anyOf(batch.map(({ head }) => head.uid ?? ''))}`);
    for (const { uid, list_id, deleted_at } of rows) {
      if (mine.has(list_id) && deleted_at === null)
        places.set(uid, [...(places.get(uid) ?? []), list_id]);
    }
    await pace();
  }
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
    listId ??
    (list ? (isEditable(lists, list) ? lists.named(list)!.id : nameKey(list)) : lists.inbox.id);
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
    todos: 0,
    subTodos: 0,
    completed: 0,
    skipped: reading.skipped,
  };
  const [fresh, warnings, known]: [Fitted[], Warning[], Fitted[]] = [[], [...reading.warnings], []];
  const places = await placesOfKnown(db, lists, reading.families);
  const [isSameFile] = await db.query<object>(
    sql`select 1 from imports where user_id = ${lists.userId} and digest = ${reading.digest}`,
  );
  for (const family of reading.families) {
    await pace();
    // Two projects may each have a "Book the hotel". In a new file, it is known only in its own list.
    const { uid, isUnnamed, list } = family.head;
    const found = places.get(uid);
    const isKnown =
      found &&
      (isSameFile ||
        !isUnnamed ||
        found.some((id) => id === (listId ?? (list ? lists.named(list) : lists.inbox)?.id)));
    (isKnown ? known : fresh).push(family);
  }
  for (const { head, steps, warnings: own } of fresh) {
    result.todos += 1;
    result.subTodos += steps.length;
    result.completed += [head, ...steps].filter(({ done }) => done).length;
    for (const warning of own) warnings.push(warning);
  }
  for (const { steps } of known) result.skipped += 1 + steps.length;
  if (known[0])
    warnings.push({
      line: known[0].head.line,
      message: `You have ${counted(known.length, 'todo')} of this file already, such as ${quoted(known[0].head.title)}. They are left as they are.`,
    });
  const newSections = await planSections(db, lists, reading, listId, warnings);
  const [unsaid, ...rest] = warnings.sort((a, b) => a.line - b.line).splice(MOST_WARNINGS);
  if (unsaid)
    warnings.push({
      line: unsaid.line,
      message: `And ${counted(rest.length + 1, 'more warning')} from here on.`,
    });

  const named =
    listId === undefined
      ? new Set([
          ...reading.lists,
          ...newSections.map(({ list }) => list ?? ''),
          ...fresh.map(({ head }) => head.list ?? ''),
        ])
      : [];
  const missing = [...named].filter((name) => name && !isEditable(lists, name));
  const newLists = [...Map.groupBy(missing, nameKey).values()].map(([first = '']) => first);
  // A column that was taken for lists by mistake makes many. Ticklist's own file names real ones.
  if (newLists.length > MOST_LISTS && reading.format !== 'json')
    throw badFile(`The file names more than ${MOST_LISTS} lists. Import it into one list.`);
  return { result: { ...result, warnings }, fresh, newLists, newSections };
}

function isEditable(lists: MyLists, name: string): boolean {
  const list = lists.named(name);
  return list !== undefined && mayEdit(list);
}
