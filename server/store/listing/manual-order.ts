// The user's own order: list after list, in each the todos in no section and then each section, and
// every subtodo straight after its parent. No index holds that, so it is walked a top todo at a time.
import sql, { join, type Sql } from 'sql-template-tag';
import { outlineOf } from '../../../entities/outline.ts';
import { NO_SECTION, STATUSES, TIER } from '../../../entities/todo-values.ts';
import type { Reader } from '../../database/database.ts';
import { pace } from '../../runtime/pace.ts';
import type { ListSection } from '../positions.ts';
import { sectionsOf } from '../sections.ts';
import { inFamilies, todosWhere } from '../todo-batches.ts';
import { type Cursor, readCursor } from './cursor.ts';
import { type FilterPlan, planFilter } from './filter-plan.ts';
import { type Filter, isNotSuperseded } from './filter.ts';
import type { Question } from './question.ts';
import { scanSections } from './section-scans.ts';
import { byPosition, type Position, type Run } from './sort-orders.ts';

interface Walk {
  db: Reader;
  filter: Filter;
  question: Question;
}

/** The list, its section's key, the top todo, how far into its family, and the todo itself. */
const CURSOR_KEYS = ['id', 'position', 'position', 'id', 'id', 'id'];

const SECTIONS_AT_ONCE = 10;

type KeyedSection = ListSection & { key: string };

interface Top {
  section: KeyedSection;
  position: Position;
  id: number;
}

/** From the cursor's on. A section that has been deleted since is passed over. */
async function sectionsToWalk(
  { db, filter, question: { listIds } }: Walk,
  start: Position | undefined,
): Promise<KeyedSection[]> {
  const sections = Map.groupBy(await sectionsOf(db, listIds), ({ listId }) => listId);
  const all = listIds.flatMap((listId) => [
    { listId, sectionId: NO_SECTION, key: '' },
    ...(sections.get(listId) ?? [])
      .filter(({ open, done }) => open + done > 0)
      // The id tells apart two sections with one key.
      .map(({ id, position }) => ({
        listId,
        sectionId: id,
        key: `${position} ${String(id).padStart(15)}`,
      })),
  ]);
  const way = filter.orderBy === 'desc' ? -1 : 1;
  const isAhead = ({ listId, key }: KeyedSection, [fromList, fromKey]: Position): boolean => {
    const lists = listIds.indexOf(listId) - listIds.indexOf(Number(fromList));
    return way * (lists || (key === fromKey ? 0 : key > String(fromKey) ? 1 : -1)) >= 0;
  };
  return (way < 0 ? all.reverse() : all).filter(
    (section) =>
      (filter.sectionId ?? section.sectionId) === section.sectionId &&
      (!start || isAhead(section, start)),
  );
}

async function* topsOf(
  walk: Walk,
  start: Position | undefined,
  scan: { run: Run; statuses: readonly string[]; limit: number; among: number[] | undefined },
): AsyncGenerator<Top[]> {
  const descending = walk.filter.orderBy === 'desc';
  const sections = await sectionsToWalk(walk, start);
  const isResumed = start && sections[0]?.listId === start[0] && sections[0]?.key === start[1];
  // From just before the cursor's own top todo, whose family may not be finished.
  let from = isResumed ? [start[2]!, Number(start[3]) + (descending ? 1 : -1)] : undefined;
  while (sections.length > 0) {
    const some = sections.slice(0, from ? 1 : SECTIONS_AT_ONCE);
    const scans = some.map((section) => ({
      ...section,
      ...scan,
      descending,
      from,
    }));
    const tops: Top[] = [];
    for (const positions of await scanSections(walk.db, scans)) {
      tops.push(
        ...positions.map((position) => ({
          section: sections[0]!,
          position,
          id: Number(position[1]),
        })),
      );
      from = positions[scan.limit - 1];
      if (from) break;
      sections.shift();
    }
    yield tops;
    await pace();
  }
}

/** For each of these top todos, itself and its subtodos in order, with 0 for those that do not pass. */
async function passing(
  db: Reader,
  ids: number[],
  test: Sql,
  sift: FilterPlan['sift'],
  hasSubTodos: boolean,
): Promise<(id: number) => number[]> {
  const select = sql`select id, parent_id as "parentId", position,
    case when ${test} then id else 0 end as passes from todos`;
  const selects = [sql`${select} where id in ${db.dialect.anyOf(ids)}`];
  if (hasSubTodos) selects.push(sql`${select} where head_id in ${db.dialect.anyOf(ids)}`);
  const rows = await db.query<{
    id: number;
    parentId: number | null;
    position: string;
    passes: number;
  }>(join(selects, ' union all '));
  const sifted = await sift?.(rows.flatMap(({ passes }) => passes || []));
  for (const row of rows) if (sifted && !sifted.has(row.id)) row.passes = 0;
  const [under, own] = [outlineOf(rows), new Map(rows.map(({ id, passes }) => [id, passes]))];
  return (id) => [own.get(id) ?? 0, ...under(id).map(({ passes }) => passes)];
}

export async function readOutline(
  walk: Walk,
  limit: number,
  cursorText: string | undefined,
): Promise<Cursor[]> {
  const { db, filter, question } = walk;
  const { anyOf } = db.dialect;
  const start = cursorText ? readCursor(cursorText, () => CURSOR_KEYS).position : undefined;
  const { tiers, statuses } = question;
  const hasSubTodos = tiers.includes(TIER.sub);
  // The walk itself keeps to the section that is asked for.
  const parts = question.parts.filter(
    (part) => !(part.is === 'section' && part.ids.join() === `${filter.sectionId}`),
  );
  const { conditions, among, sift } = await planFilter(db, question, parts);
  const shown = filter.hidesSuperseded ? [isNotSuperseded] : [];
  const test = join(
    [sql`tier in ${anyOf(tiers)} and status in ${anyOf(statuses)}`, ...shown, ...conditions],
    ' and ',
  );
  const few = among && (await todosWhere(db, sql`id in ${anyOf(among)}`));
  // A top todo that is left out may still have subtodos that are not.
  const worthReading = hasSubTodos
    ? sql`(${isNotSuperseded} or sub_todo_count > 0)`
    : isNotSuperseded;
  const scan = {
    run: filter.hidesSuperseded ? { ...byPosition, where: worthReading } : byPosition,
    statuses: hasSubTodos ? STATUSES : statuses,
    limit: Math.max(limit + 1, parts.length > 0 ? 250 : 0),
    among: few?.map(({ id, headId }) => headId ?? id),
  };
  const found: Cursor[] = [];
  for await (const tops of topsOf(walk, start, scan)) {
    const byId = new Map(tops.map((top) => [top.id, top]));
    const members = tops.map(({ id }) => ({ id, headId: null }));
    for await (const { ids } of hasSubTodos
      ? inFamilies(db, members)
      : [{ ids: [...byId.keys()] }]) {
      const familyOf = await passing(db, ids, test, sift, hasSubTodos);
      for (const { section, position, id } of ids.map((each) => byId.get(each)!)) {
        const family = familyOf(id);
        const seen =
          start?.[3] === id
            ? family.indexOf(Number(start[5])) + 1 || Math.max(1, Number(start[4]))
            : 0;
        for (const [at, member] of family.entries()) {
          if (member && at >= seen)
            found.push({
              stage: 0,
              position: [section.listId, section.key, ...position, at, member],
            });
        }
        if (found.length >= limit) return found.slice(0, limit);
      }
      await pace();
    }
  }
  return found;
}
