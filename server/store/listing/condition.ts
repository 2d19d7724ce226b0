// The filter tree. The address's parameters and the filter language both become one, and only it becomes SQL.
import sql, { join, raw, type Sql } from 'sql-template-tag';
import { type Status, TIER } from '../../../entities/todo-values.ts';
import type { Dialect } from '../../database/database.ts';
import { labelBit, labelWord } from '../../text/search-words.ts';
import { isOfAny } from './assignees.ts';
import { dueCondition, type DueRanges, type Span } from './due-ranges.ts';

export type Condition =
  | { is: 'all' | 'any'; of: Condition[] }
  | { is: 'not'; of: Condition }
  | { is: 'status'; status: Status }
  | { is: 'list' | 'section'; ids: number[] }
  /** Null is nobody. */
  | { is: 'assignee'; ids: (number | null)[] }
  | { is: 'priority'; priority: number }
  | { is: 'label'; name: string }
  /** Each starts one of the todo's words. */
  | { is: 'words'; words: string[] }
  | { is: 'due'; ranges: DueRanges }
  /** It has a start, on one of these days by their numbers. */
  | { is: 'start'; span: Span }
  | { is: 'created'; span: Span }
  | { is: 'repeat' | 'subtodo' | 'labelled' };

export const allOf = (...of: Condition[]): Condition =>
  of.length === 1 ? of[0]! : { is: 'all', of };
export const anyOf = (...of: Condition[]): Condition =>
  of.length === 1 ? of[0]! : { is: 'any', of };
export const not = (of: Condition): Condition => (of.is === 'not' ? of.of : { is: 'not', of });

/** The conditions that must each hold. */
export function partsOf(condition: Condition): Condition[] {
  return condition.is === 'all' ? condition.of.flatMap(partsOf) : [condition];
}

export function leavesOf(condition: Condition): Condition[] {
  return 'of' in condition ? [condition.of].flat().flatMap(leavesOf) : [condition];
}

/** A todo's labels stand first among its words, within so many characters. */
const LABELS_END = 1000;

const wordsWhere = (test: Sql): Sql =>
  sql`(select ${test} from todo_words w where w.id = todos.id)`;

/** SQLite refuses an expression that is 1,000 deep, as a long row of one operator is. */
function joined(tests: Sql[], operator: string): Sql {
  if (tests.length <= 50) return join(tests, operator, '(', ')');
  const half = tests.length >> 1;
  return join(
    [joined(tests.slice(0, half), operator), joined(tests.slice(half), operator)],
    operator,
    '(',
    ')',
  );
}

/** A test of a row of `todos`. It may be null where it is not true, so "not" asks for that. */
export function sqlOf(condition: Condition, dialect: Dialect): Sql {
  const each = (of: Condition[]): Sql[] => of.map((part) => sqlOf(part, dialect));
  switch (condition.is) {
    case 'all':
      return condition.of.length > 0 ? joined(each(condition.of), ' and ') : sql`1 = 1`;
    case 'any':
      return condition.of.length > 0 ? joined(each(condition.of), ' or ') : sql`1 = 0`;
    case 'not':
      return sql`((${sqlOf(condition.of, dialect)}) is not true)`;
    case 'status':
      return sql`status = ${condition.status}`;
    case 'list':
    case 'section': {
      const [column, [only, ...others]] = [raw(`${condition.is}_id`), condition.ids];
      return only !== undefined && others.length === 0
        ? sql`${column} = ${only}`
        : sql`${column} + 0 in ${dialect.anyOf(condition.ids)}`;
    }
    case 'assignee':
      return isOfAny(condition.ids);
    case 'priority':
      return sql`priority = ${condition.priority}`;
    case 'label': {
      const has = sql`substr(w.words, 1, ${raw(String(LABELS_END))}) like ${`% ${labelWord(condition.name)}%`}`;
      return sql`((label_bits & ${labelBit(condition.name)}) <> 0 and ${wordsWhere(has)})`;
    }
    case 'words':
      return wordsWhere(
        join(
          condition.words.map((word) => sql`w.words like ${`% ${word}%`}`),
          ' and ',
        ),
      );
    case 'due':
      return dueCondition(condition.ranges);
    case 'start':
    case 'created': {
      const column = raw(condition.is === 'start' ? 'starts_on' : 'created_at');
      return sql`${column} between ${condition.span[0]} and ${condition.span[1]}`;
    }
    case 'repeat':
      return sql`repeat is not null`;
    case 'subtodo':
      return raw(`tier + 0 <> ${TIER.top}`);
    case 'labelled':
      return sql`label_bits <> 0`;
  }
}
