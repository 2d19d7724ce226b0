import sql, { join, raw, type Sql } from 'sql-template-tag';
import type { Reader } from '../../database/database.ts';
import { pace } from '../../runtime/pace.ts';
import { labelBit, labelWord, queryWords } from '../../text/search-words.ts';
import { idsOf } from '../lists.ts';
import { type Assignees, isOfAny, selectOpen } from './assignees.ts';
import { dueCondition, dueConditions, type DueRanges, type Filter } from './filter.ts';

/**
 * Below so many matches, sorting them all is quicker than reading an index until a page is full. The
 * first costs as the matches do, and the second as the todos for each match.
 */
const fewAmong = (todos: number): number => 400 * Math.ceil(Math.sqrt(todos + 1) / 100);

export interface FilterPlan {
  conditions: Sql[];
  /** When a filter matches few todos, their ids. */
  among: number[] | undefined;
}

interface Scope {
  listIds: number[];
  statuses: readonly string[];
  tiers: number[];
  /** How many todos the lists have. */
  size: number;
  /** Unset when the order's own index applies the due filter. */
  ranges: DueRanges | undefined;
  /** Unset too when the order's own indexes tell them apart. */
  assignees: Assignees;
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
  db: Reader,
  words: string[],
  few: number,
): Promise<{ source?: Sql; set?: Sql }> {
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

/**
 * How to apply a filter. A page is read in the order of an index, testing each row, which is quick
 * when many rows pass. When few do it would read them all, so each filter's own index is asked first.
 */
export async function planFilter(db: Reader, filter: Filter, scope: Scope): Promise<FilterPlan> {
  const { q, label, priority, sectionId, trashed } = filter;
  const { anyOf } = db.dialect;
  const words = [...queryWords(q ?? ''), ...(label ? [labelWord(label)] : [])];
  if (q && words.length === (label ? 1 : 0)) return { conditions: [], among: [] };
  const mine = sql`
    select id from todos
    where list_id in ${anyOf(scope.listIds)} and status in ${anyOf(scope.statuses)}
      and tier in ${anyOf(scope.tiers)} and deleted_at is null`;
  const few = fewAmong(scope.size);
  const { source: matches, set } = words.length > 0 ? await lookUp(db, words, few) : {};
  const conditions: Sql[] = [];
  const sources = matches ? [matches] : [];
  if (label) conditions.push(sql`(label_bits & ${labelBit(label)}) <> 0`);
  if (words.length > 0) {
    const likes = words.map((word) => sql`w.words like ${`% ${word}%`}`);
    conditions.push(sql`(select ${join(likes, ' and ')} from todo_words w where w.id = todos.id)`);
  }
  if (scope.assignees) {
    conditions.push(isOfAny(scope.assignees));
    if (!scope.assignees.includes(null))
      sources.push(sql`select id from todos where ${isOfAny(scope.assignees)}`);
    if (scope.ranges && filter.status === 'incomplete' && !trashed)
      sources.push(selectOpen(db.dialect, { ...scope, ranges: scope.ranges }));
  }
  if (scope.ranges) {
    conditions.push(dueCondition(scope.ranges));
    const kinds = dueConditions(scope.ranges).map((condition) => sql`${mine} and ${condition}`);
    if (!trashed) sources.push(join(kinds, ' union all '));
  }
  if (priority !== undefined) {
    conditions.push(sql`priority = ${priority}`);
    if (!trashed) sources.push(sql`${mine} and priority = ${priority}`);
  }
  if (sectionId !== undefined) {
    conditions.push(sql`section_id = ${sectionId}`);
    // The user's own order has the section in its indexes.
    if (!trashed && filter.sortBy !== 'own')
      sources.push(sql`${mine} and section_id = ${sectionId}`);
  }
  for (const source of sources) {
    if (!(await areMore(db, source, few)))
      return { conditions, among: idsOf(await db.query(source)) };
  }
  // A label alone has a quicker test in its bit.
  return { conditions: q && set ? [set, ...conditions] : conditions, among: undefined };
}
