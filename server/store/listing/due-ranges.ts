import sql, { join, raw, type Sql } from 'sql-template-tag';
import { type Day, dayNumber } from '../../calendar/days.ts';
import type { Moment } from '../../calendar/due.ts';
import { endOfDay, startOfDay } from '../../calendar/zones.ts';

export const FAR = Number.MAX_SAFE_INTEGER;

/** Both ends belong to it. */
export type Span = [from: number, to: number];

export type DueKind = 'day' | 'time' | 'none';

/** The values of `due_key` that pass, for each kind of due date that can. */
export type DueRanges = Partial<Record<DueKind, Span>>;

export const ANY_DUE: DueRanges = { day: [-FAR, FAR], time: [-FAR, FAR], none: [0, 0] };

export const dayNumbers = (first: Day | null, last: Day | null): Span => [
  first ? dayNumber(first) : -FAR,
  last ? dayNumber(last) : FAR,
];

export const instants = (first: Day | null, last: Day | null, zone: string): Span => [
  first ? startOfDay(first, zone) : -FAR,
  last ? endOfDay(last, zone) : FAR,
];

/** Due on these days of the reader's. Null is an open end. */
export function dueBetween(first: Day | null, last: Day | null, zone: string): DueRanges {
  return { day: dayNumbers(first, last), time: instants(first, last, zone) };
}

/** 'soFar' is overdue or due today, and 'earlier' is due before today. */
export type DueName = 'today' | 'overdue' | 'upcoming' | 'none' | 'soFar' | 'earlier';

export function dueRanges(name: DueName, { now, today, zone }: Moment): DueRanges {
  const [day, [start, end]] = [dayNumber(today), instants(today, today, zone)];
  const ranges: Record<DueName, DueRanges> = {
    today: { day: [day, day], time: [start, end] },
    overdue: { day: [-FAR, day - 1], time: [-FAR, now - 1] },
    earlier: { day: [-FAR, day - 1], time: [-FAR, start - 1] },
    soFar: { day: [-FAR, day], time: [-FAR, end] },
    upcoming: { day: [day + 1, FAR], time: [end + 1, FAR] },
    none: { none: [0, 0] },
  };
  return ranges[name];
}

const KINDS = ['day', 'time', 'none'] as const;

export function overlapOf(a: DueRanges, b: DueRanges): DueRanges {
  const ranges: DueRanges = {};
  for (const kind of KINDS) {
    const [one, other] = [a[kind], b[kind]];
    const span: Span | undefined = one &&
      other && [Math.max(one[0], other[0]), Math.min(one[1], other[1])];
    if (span && span[0] <= span[1]) ranges[kind] = span;
  }
  return ranges;
}

/** The least ranges that hold both. */
export function hullOf(a: DueRanges, b: DueRanges): DueRanges {
  const ranges: DueRanges = {};
  for (const kind of KINDS) {
    const [one, other = one] = [a[kind] ?? b[kind], b[kind]];
    if (one && other) ranges[kind] = [Math.min(one[0], other[0]), Math.max(one[1], other[1])];
  }
  return ranges;
}

/** The kind is in the text: SQLite would plan the statement anew each time that it was bound. */
export const isOfKind = (kind: string): Sql => raw(`due_kind = '${kind}'`);

export function dueConditions(ranges: DueRanges): Sql[] {
  return Object.entries(ranges).map(([kind, [from, to]]) => {
    return sql`(${isOfKind(kind)} and due_key between ${from} and ${to})`;
  });
}

export function dueCondition(ranges: DueRanges): Sql {
  const conditions = dueConditions(ranges);
  return conditions.length > 0 ? join(conditions, ' or ', '(', ')') : sql`1 = 0`;
}
