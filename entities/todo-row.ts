import type { InferEntityFromProperties } from '@mikro-orm/core';
import { type Due, parseZoned } from '../server/calendar/due.ts';
import type { Series } from '../server/calendar/repeat.ts';
import type { rowFields, todoFields } from './todo-fields.ts';

export const LIMITS = {
  title: 500,
  description: 100_000,
  labels: 50,
  label: 100,
  /** Under one top todo, at any depth. */
  subTodos: 1000,
  depth: 5,
  /** The notes and labels of a top todo and all under it, which are loaded and sent together. */
  familyText: 2_000_000,
  /** What CalDAV clients have uploaded for them. */
  familyUploads: 10_000_000,
};

/** Loading or storing a subtodo costs as much as this many characters of a description. */
export const SUBTODO_WEIGHT = 600;

/** Stored in place of null, so that it sorts after 1 to 3 on both databases. */
export const NO_PRIORITY = 4;

/** The values of some fields. A row has null where an entity may also have nothing. */
type Values<Fields extends Record<string, unknown>> = {
  [Name in keyof Fields & keyof Entity]: Exclude<Entity[Name], undefined>;
};
type Entity = InferEntityFromProperties<typeof todoFields>;

/** A todo as plain data: what lists read, without the cost of an entity. */
export type TodoRow = Values<typeof rowFields>;

/** All that is stored of a todo. */
export type TodoState = Values<typeof todoFields>;

/** A subtodo as seen from a todo above it, whose own subtodos have the depth 1. */
export type Nested<Row = TodoRow> = Row & { depth: number };

/** A todo with all that is under it, in outline order. */
export type WholeTodo = TodoRow & { subTodos: Nested[] };

export function labelsOf({ labels }: Pick<TodoRow, 'labels'>): string[] {
  return labels === '[]' ? [] : (JSON.parse(labels) as string[]);
}

export function dueOf({
  dueDay,
  dueTime,
  timeZone,
  dueKey,
}: Omit<TodoRow, 'description'>): Due | null {
  if (dueDay === null) return null;
  return dueTime === null || timeZone === null
    ? { day: dueDay, time: null, zone: null, instant: null }
    : { day: dueDay, time: dueTime, zone: timeZone, instant: dueKey };
}

export function seriesOf(todo: Omit<TodoRow, 'description'>): Series | null {
  const { repeat: rule, repeatFrom: from, repeatStart: start, movedFrom } = todo;
  if (!rule || !start) return null;
  return { rule, from, start, movedFrom: movedFrom ? parseZoned(movedFrom) : undefined };
}
