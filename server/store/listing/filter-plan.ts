// How to apply a filter's conditions. A page is read in the order of an index, testing each row, which is
// quick when many rows pass. When few do it would read them all, so the conditions' own indexes are asked first.
import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Reader } from '../../database/database.ts';
import { pace } from '../../runtime/pace.ts';
import { labelWord } from '../../text/search-words.ts';
import { idsOf } from '../lists.ts';
import { selectOpen } from './assignees.ts';
import { allOf, type Condition, sqlOf } from './condition.ts';
import { isCostly, sift } from './costly-filters.ts';
import { dueConditions } from './due-ranges.ts';
import type { Question } from './question.ts';

/**
 * Below so many matches, sorting them all is quicker than reading an index until a page is full. The
 * first costs as the matches do, and the second as the todos for each match.
 */
const fewAmong = (todos: number): number => 400 * Math.ceil(Math.sqrt(todos + 1) / 100);

/** An "or" of more than these is not worth asking their indexes. */
const MOST_ASKED = 12;

export interface FilterPlan {
  conditions: Sql[];
  /** When a filter matches few todos, their ids. */
  among?: number[];
  /** Set in place of `conditions` that no one statement may test on many todos. It gives those that pass. */
  sift?: (ids: number[]) => Promise<Set<number>>;
}

interface Planning {
  db: Reader;
  question: Question;
  few: number;
  /** The trash is in none of the indexes but that of search. */
  isTrash: boolean;
}

async function areMore(db: Reader, matches: Sql, than: number): Promise<boolean> {
  return (await db.query(sql`${matches} limit 1 offset ${raw(String(than))}`)).length > 0;
}

async function quickToLookUp(db: Reader, words: string[]): Promise<string[]> {
  const quick: string[] = [];
  for (const word of words) {
    const tooMany = db.dialect.startsTooMany?.(word);
    if (!tooMany || (await db.query(tooMany)).length === 0) quick.push(word);
    await pace();
  }
  return quick;
}

/**
 * How the search index can help. Its matches are a `source` if they may be few. If they are some, a
 * row is tested against them as a `set` before its words are read. If they are many, a page is full
 * sooner than that set is made.
 */
async function lookUp(
  { db, few }: Planning,
  parts: Condition[],
): Promise<{ source?: Sql; set?: Sql }> {
  const words = parts.flatMap((part) =>
    part.is === 'words' ? part.words : part.is === 'label' ? labelWord(part.name) : [],
  );
  if (words.length === 0) return {};
  const { isAmong } = db.dialect;
  // Whole words are quick to count, and their beginnings are at least as many.
  const whole = db.dialect.todosWithWords(words, 'whole');
  const areSome = await areMore(db, whole, isAmong ? few / 2 : few);
  if (areSome && (!isAmong || (await areMore(db, whole, few * 5)))) return {};
  const starts = await quickToLookUp(db, words);
  if (starts.length === 0) return {};
  const matches = db.dialect.todosWithWords(starts, 'start');
  return { source: areSome ? undefined : matches, set: isAmong?.(matches) };
}

/** Selects from an index the todos that may pass, for a condition that has one. */
function sourceOf(
  { db: { dialect }, question, isTrash }: Planning,
  part: Condition,
): Sql | undefined {
  if (part.is === 'assignee')
    return part.ids.includes(null)
      ? undefined
      : sql`select id from todos where ${sqlOf(part, dialect)}`;
  if (isTrash) return undefined;
  const { anyOf } = dialect;
  const mine = (table = sql`todos`): Sql => sql`
    select id from ${table}
    where list_id in ${anyOf(question.listIds)} and status in ${anyOf(question.statuses)}
      and tier in ${anyOf(question.tiers)} and deleted_at is null`;
  if (part.is === 'due') {
    const kinds = dueConditions(part.ranges).map((condition) => sql`${mine()} and ${condition}`);
    return kinds.length > 0 ? join(kinds, ' union all ') : undefined;
  }
  if (part.is === 'start')
    return sql`${mine(dialect.todosBy('todos_by_start'))} and ${sqlOf(part, dialect)}`;
  if (part.is === 'repeat' && !question.statuses.includes('complete'))
    return sql`${mine(dialect.todosBy('todos_repeating'))} and status = 'incomplete' and repeat is not null`;
  const isIndexed =
    part.is === 'priority' ||
    part.is === 'created' ||
    (part.is === 'section' && part.ids.length === 1);
  return isIndexed ? sql`${mine()} and ${sqlOf(part, dialect)}` : undefined;
}

async function idsIfFew(
  { db, few }: Planning,
  source: Sql | undefined,
): Promise<number[] | undefined> {
  return source && !(await areMore(db, source, few)) ? idsOf(await db.query(source)) : undefined;
}

async function fewOfAny(planning: Planning, choices: Condition[]): Promise<number[] | undefined> {
  if (choices.length > MOST_ASKED) return undefined;
  const ids: number[] = [];
  for (const choice of choices) {
    const parts = choice.is === 'all' ? choice.of : [choice];
    const found =
      (await idsIfFew(planning, (await lookUp(planning, parts)).source)) ??
      (await fewOfAll(planning, parts));
    if (!found || ids.push(...found) > planning.few) return undefined;
  }
  return ids;
}

/** The ids among which are all that pass, if one of the conditions shows them to be few. */
async function fewOfAll(planning: Planning, parts: Condition[]): Promise<number[] | undefined> {
  for (const part of parts.slice(0, MOST_ASKED)) {
    const ids =
      part.is === 'any'
        ? await fewOfAny(planning, part.of)
        : await idsIfFew(planning, sourceOf(planning, part));
    if (ids) return ids;
    await pace();
  }
  return undefined;
}

/** Tests the conditions as they are, and asks no index. */
export function plainPlan(db: Reader, parts: Condition[]): FilterPlan {
  if (!isCostly(parts)) return { conditions: parts.map((part) => sqlOf(part, db.dialect)) };
  return { conditions: [], sift: (ids) => sift(db, allOf(...parts), ids) };
}

/** `parts` are those of the question's conditions that the order's own index does not apply. */
export async function planFilter(
  db: Reader,
  question: Question,
  parts: Condition[],
  isTrash = false,
): Promise<FilterPlan> {
  const planning = { db, question, few: fewAmong(question.size), isTrash };
  const plan = plainPlan(db, parts);
  const { source, set } = await lookUp(planning, parts);
  const has = (kind: Condition['is']): boolean => parts.some(({ is }) => is === kind);
  // Open todos have an index by assignee and date together.
  const isOpenOfSomeone =
    has('assignee') && has('due') && !isTrash && !question.statuses.includes('complete');
  const among =
    (await idsIfFew(planning, source)) ??
    (await idsIfFew(planning, isOpenOfSomeone ? selectOpen(db.dialect, question) : undefined)) ??
    (await fewOfAll(planning, parts));
  if (among) return { ...plan, among };
  // A label alone has a quicker test in its bit.
  return set && has('words') ? { ...plan, conditions: [set, ...plan.conditions] } : plan;
}
