import sql, { join, raw, type Sql } from 'sql-template-tag';
import { NO_PRIORITY, type Status, STATUSES } from '../../../entities/todo-values.ts';
import { dayNumber } from '../../calendar/days.ts';
import { dayIn, endOfDay } from '../../calendar/zones.ts';
import { type DueKind, type Filter, isNotSuperseded } from './filter.ts';

/** The values of a row's sort keys. The last is its id. */
export type Position = (number | string)[];

/** Todos that stand in order in one index. */
export interface Run {
  index: string;
  keys: string[];
  where?: Sql;
  dueKind?: DueKind;
  /** Convert between the index's keys and those that the run's stage is ordered by. */
  toStage?: (keys: Position) => Position;
  fromStage?: (position: Position) => Position;
}

/** An order is a series of stages, such as open todos and then done ones. Its runs are merged. */
export interface Stage {
  runs: Run[];
  statuses: readonly Status[];
  descending: boolean;
}

const index = 'todos_by_due';
const dueKeys = ['due_key', 'priority', 'created_at', 'id'];

/**
 * A timed todo's day depends on the reader's zone and a day-only todo's does not, so no one index
 * can hold them in order. The reader sees a day-only todo at the last instant of their own day.
 */
function dated(zone: string): Run[] {
  // Rows come in order, so most have the day of the one before, and a zone's offset is slow to find.
  let last = { day: NaN, end: 0 };
  const endOf = (day: number): number =>
    (day === last.day ? last : (last = { day, end: endOfDay(day, zone) })).end;
  const dayOnly: Run = {
    index,
    keys: dueKeys,
    dueKind: 'day',
    toStage: ([day, ...rest]) => [endOf(Number(day)), ...rest],
    fromStage: ([instant, ...rest]) => {
      const day = dayIn(Number(instant), zone);
      return [dayNumber(day), ...(instant === endOfDay(day, zone) ? rest : [0, 0, 0])];
    },
  };
  return [dayOnly, { index, keys: dueKeys, dueKind: 'time' }];
}

const undated: Run = { index, keys: dueKeys, dueKind: 'none' };
const byId: Run = { index: 'todos_by_id', keys: ['id'] };
const byPriority = { index: 'todos_by_priority', keys: ['priority', 'id'] };

export const byPosition: Run = { index: 'todos_by_position', keys: ['position', 'id'] };

const doneKeys = ['completed_at', 'id'];
const isDone = sql`completed_at is not null`;
const isLastDone = sql`${isDone} and ${isNotSuperseded}`;

function done({ hidesSuperseded }: Filter): Run {
  return hidesSuperseded
    ? { index: 'todos_last_done', keys: doneKeys, where: isLastDone }
    : { index: 'todos_by_completion', keys: doneKeys };
}

export function doneInSection({ hidesSuperseded }: Filter): Run {
  return hidesSuperseded
    ? { index: 'todos_last_done_by_section', keys: doneKeys, where: isLastDone }
    : { index: 'todos_done_by_section', keys: doneKeys, where: isDone };
}

export function stagesOf(filter: Filter, zone: string): Stage[] {
  const { sortBy, orderBy, trashed } = filter;
  const stage = (runs: Run[], descending = orderBy === 'desc', status?: Status): Stage => {
    return { runs, descending, statuses: status ? [status] : STATUSES };
  };
  if (trashed) return [stage([{ index: 'todos_in_trash', keys: ['deleted_at', 'id'] }], true)];
  switch (sortBy) {
    case 'id':
      return [stage([byId])];
    case 'title':
      return [stage([{ index: 'todos_by_title', keys: ['title_key', 'id'] }])];
    case 'createdAt':
      return [stage([{ index: 'todos_by_creation', keys: ['created_at', 'id'] }])];
    case 'dueAt':
      return [stage(dated(zone)), stage([undated])];
    case 'priority':
      return [
        stage([{ ...byPriority, where: sql`priority < ${NO_PRIORITY}` }]),
        stage([{ ...byPriority, where: sql`priority >= ${NO_PRIORITY}` }]),
      ];
    case 'position':
      return [stage([byPosition])];
    case 'own':
      return [
        stage([byPosition], false, 'incomplete'),
        stage([doneInSection(filter)], true, 'complete'),
      ];
    case undefined:
      return [
        stage(dated(zone), false, 'incomplete'),
        stage([undated], false, 'incomplete'),
        stage([done(filter)], true, 'complete'),
      ];
  }
}

/** The rows of a run that come after a position. */
export function after(position: Position, run: Run, descending: boolean): Sql {
  const values = run.fromStage?.(position) ?? position;
  return sql`(${raw(run.keys.join())}) ${raw(descending ? '<' : '>')} (${join(values)})`;
}

/** Only stages by date have several runs to merge, and all their keys are numbers. */
export function comparePositions(a: Position, b: Position): number {
  const at = a.findIndex((value, key) => value !== b[key]);
  return at < 0 ? 0 : Number(a[at]) - Number(b[at]);
}
