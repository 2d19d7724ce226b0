// What the calendar reads: how many todos each day has, the first of them, and the repeats.
import sql, { empty, join, raw, type Sql } from 'sql-template-tag';
import { type Day, dayAt } from '../../calendar/days.ts';
import { endOfDay } from '../../calendar/zones.ts';
import type { Reader } from '../../database/database.ts';
import { pace } from '../../runtime/pace.ts';
import type { DatedTodo } from '../dated-todos.ts';
import { columnsFor } from '../column-names.ts';
import { dueBetween, isOfKind, overlapOf } from './due-ranges.ts';
import { type FilterPlan, plainPlan, planFilter } from './filter-plan.ts';
import type { Question } from './question.ts';
import { StageReader } from './read-stages.ts';
import { stageWithin } from './sort-orders.ts';

export interface DayOfTodos {
  count: number;
  /** Of the first ones, in order. */
  ids: number[];
}

/** Up to so many todos, one read of them all is quicker than one for each day. */
const FEW = 300;

/** A long filter cannot be counted in one statement, so its todos are read, up to so many. */
const MOST_READ = 20_000;

/** Every zone's midnight is at the start of a quarter of an hour. */
const QUARTER_MS = 900_000;

function inScope(
  { dialect }: Reader,
  { listIds, statuses, tiers }: Question,
  { conditions }: FilterPlan,
): Sql {
  const own = sql`list_id in ${dialect.anyOf(listIds)} and status in ${dialect.anyOf(statuses)}
    and tier in (${raw(tiers.join())}) and deleted_at is null`;
  return join([own, ...conditions], ' and ');
}

async function countByDay(
  db: Reader,
  question: Question,
  plan: FilterPlan,
  dayOf: (instant: number) => Day,
): Promise<Map<Day, number>> {
  const counts = new Map<Day, number>();
  const [from, among] = plan.among
    ? [sql`todos`, sql`and id in ${db.dialect.anyOf(plan.among)}`]
    : [db.dialect.todosBy('todos_by_due'), empty];
  for (const [kind, [first, last]] of Object.entries(question.ranges)) {
    const key = raw(kind === 'day' ? 'due_key' : `due_key / ${QUARTER_MS}`);
    const rows = await db.query<{ at: number; count: number }>(sql`
      select ${key} as at, count(*) as count from ${from}
      where ${isOfKind(kind)} and due_key between ${first} and ${last} and ${inScope(db, question, plan)} ${among}
      group by 1`);
    for (const { at, count } of rows) {
      const day = kind === 'day' ? dayAt(at) : dayOf(at * QUARTER_MS);
      counts.set(day, (counts.get(day) ?? 0) + count);
    }
    await pace();
  }
  return counts;
}

/** `limits` has each day, in order, with how many of its todos are wanted. */
export async function todosByDay(
  db: Reader,
  asked: Question,
  limits: Map<Day, number>,
  zone: string,
): Promise<Map<Day, DayOfTodos>> {
  const days = [...limits.keys()];
  const ends = days.map((day) => endOfDay(day, zone));
  const dayOf = (instant: number): Day => days[ends.findIndex((end) => instant <= end)]!;
  const question = {
    ...asked,
    ranges: overlapOf(asked.ranges, dueBetween(days[0]!, days.at(-1)!, zone)),
  };
  const plan = await planFilter(
    db,
    question,
    question.parts.filter(({ is }) => is !== 'due'),
  );
  const counts = plan.sift ? undefined : await countByDay(db, question, plan, dayOf);
  const reader = new StageReader(db, {}, question);
  const found = new Map(days.map((day): [Day, DayOfTodos] => [day, { count: 0, ids: [] }]));
  if (!counts || [...counts.values()].reduce((sum, count) => sum + count, 0) <= FEW) {
    for (const position of await reader.read(
      stageWithin(question.ranges, zone),
      undefined,
      MOST_READ,
    )) {
      const day = dayOf(Number(position[0]));
      const own = found.get(day)!;
      if (own.count++ < limits.get(day)!) own.ids.push(Number(position.at(-1)));
    }
    return found;
  }
  for (const [day, count] of counts) {
    const first = await reader.read(
      stageWithin(dueBetween(day, day, zone), zone),
      undefined,
      limits.get(day)!,
    );
    found.set(day, { count, ids: first.map((position) => Number(position.at(-1))) });
    await pace();
  }
  return found;
}

/** The calendar looks ahead for so many repeats. */
const MOST_REPEATS = 2000;

const REPEAT_FIELDS = [
  'id',
  'title',
  'listId',
  'assigneeId',
  'turns',
  'turnOf',
  'dueDay',
  'dueTime',
  'timeZone',
  'dueKey',
  'repeat',
  'repeatFrom',
  'repeatStart',
  'movedFrom',
] as const;

export type Repeating = Pick<DatedTodo, (typeof REPEAT_FIELDS)[number] | 'davData'>;

/** The open repeats that pass. The date and the assignee are left for the caller to test, on each occurrence. */
export async function repeatsOf(db: Reader, question: Question, last: Day): Promise<Repeating[]> {
  if (!question.statuses.includes('incomplete')) return [];
  const plan = plainPlan(
    db,
    question.parts.filter(({ is }) => is !== 'due' && is !== 'assignee'),
  );
  const repeats = await db.query<Repeating>(sql`
    select ${columnsFor([...REPEAT_FIELDS])}, case when dav_data like '%"skips":%' then dav_data end as "davData"
    from ${db.dialect.todosBy('todos_repeating')}
    where status = 'incomplete' and repeat is not null and due_day <= ${last} and ${inScope(db, question, plan)}
    limit ${raw(String(MOST_REPEATS))}`);
  const passing = await plan.sift?.(repeats.map(({ id }) => id));
  return repeats.filter(({ id }) => passing?.has(id) ?? true);
}
