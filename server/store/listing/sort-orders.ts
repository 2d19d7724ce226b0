import sql, { join, raw, type Sql } from 'sql-template-tag';
import { NO_PRIORITY, type Status, STATUSES } from '../../../entities/todo-values.ts';
import { type Day, dayNumber } from '../../calendar/days.ts';
import type { Moment } from '../../calendar/due.ts';
import { dayIn, endOfDay } from '../../calendar/zones.ts';
import { type Assignees, openTodosOf } from './assignees.ts';
import {
  dueCondition,
  type DueKind,
  type DueName,
  dueRanges,
  type DueRanges,
} from './due-ranges.ts';
import { type Filter, isNotSuperseded } from './filter.ts';

/** The values of a row's sort keys. The last is its id. */
export type Position = (number | string)[];

/** Todos that stand in order in one index. */
export interface Run {
  index: string;
  keys: string[];
  where?: Sql;
  dueKind?: DueKind;
  /** For a run by date, the dates that it holds, if not all. */
  ranges?: DueRanges;
  /** If it holds only some of those that are asked for. */
  tiers?: number[];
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

export function startedByPosition(today: Day): Run {
  return { ...byPosition, where: sql`coalesce(starts_on <= ${dayNumber(today)}, true)` };
}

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

/** Splits runs of open todos by date into one for each assignee, so that nobody else's are read past. */
export function runsOfEach(run: Run, assignees: NonNullable<Assignees>): Run[] {
  return assignees.map((id) => {
    const { index: own, where } = openTodosOf(id, run.dueKind);
    return { ...run, index: own, where: run.where ? sql`${where} and ${run.where}` : where };
  });
}

/** The todos that are due within these ranges, by date. */
export function stageWithin(ranges: DueRanges, zone: string): Stage {
  return {
    runs: dated(zone).map((run) => ({ ...run, ranges })),
    descending: false,
    statuses: STATUSES,
  };
}

export const START_INDEX = 'todos_by_start';

/** Today has what is due, and then what has started. Upcoming has each todo that waits under its start. */
function agendaStages(due: DueName, moment: Moment): Stage[] {
  const [today, ranges] = [dayNumber(moment.today), dueRanges(due, moment)];
  const byDue = dated(moment.zone).map((run) => ({ ...run, ranges }));
  const { toStage, fromStage } = byDue[0]!;
  const byStart = { index: START_INDEX, keys: ['starts_on', ...dueKeys.slice(1)] };
  const open = (runs: Run[]): Stage => ({ runs, descending: false, statuses: ['incomplete'] });
  if (due === 'soFar')
    return [
      open(byDue),
      open([{ ...byStart, where: sql`starts_on <= ${today} and not ${dueCondition(ranges)}` }]),
    ];
  const started = byDue.map((run) => ({
    ...run,
    where: sql`coalesce(starts_on <= ${today}, true)`,
  }));
  return [open([...started, { ...byStart, toStage, fromStage, where: sql`starts_on > ${today}` }])];
}

export function stagesOf(filter: Filter, moment: Moment): Stage[] {
  const { zone } = moment;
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
      if (
        filter.withStarts &&
        filter.status === 'incomplete' &&
        (filter.due === 'soFar' || filter.due === 'upcoming')
      )
        return agendaStages(filter.due, moment);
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

/** Text is compared by its bytes, as in the indexes. */
export function comparePositions(a: Position, b: Position): number {
  const at = a.findIndex((value, key) => value !== b[key]);
  if (at < 0) return 0;
  const [one, other] = [a[at]!, b[at]!];
  return typeof one === 'string'
    ? Buffer.compare(Buffer.from(one), Buffer.from(String(other)))
    : one - Number(other);
}
