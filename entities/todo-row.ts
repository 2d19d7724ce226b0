// A todo as plain data, which is how it is read, compared and journalled.
import type { InferEntityFromProperties } from '@mikro-orm/core';
import type { Day } from '../server/calendar/days.ts';
import { parseZoned } from '../server/calendar/due.ts';
import type { Series } from '../server/calendar/repeat.ts';
import {
  type FieldName,
  type FieldsWith,
  parseLabels,
  startDay,
  type todoProperties,
} from './todo-fields.ts';

export { dueOf } from './todo-fields.ts';

type Entity = InferEntityFromProperties<typeof todoProperties>;

/** All that is stored of a todo. It has null where an entity may also have nothing. */
export type TodoState = { [Name in FieldName]: Exclude<Entity[Name], undefined> };

/** What pages of todos read, without the cost of an entity. */
export type TodoRow = Pick<TodoState, FieldsWith<{ inRow: true }>>;

/** A subtodo as seen from a todo above it, whose own subtodos have the depth 1. */
export type Nested<Row = TodoRow> = Row & { depth: number };

/** A todo with all that is under it, in outline order. */
export type WholeTodo = TodoRow & { subTodos: Nested[] };

export function labelsOf({ labels }: Pick<TodoRow, 'labels'>): string[] {
  return parseLabels(labels);
}

export function seriesOf(
  todo: Pick<TodoRow, 'repeat' | 'repeatFrom' | 'repeatStart' | 'movedFrom'>,
): Series | null {
  const { repeat: rule, repeatFrom: from, repeatStart: start, movedFrom } = todo;
  if (!rule || !start) return null;
  return { rule, from, start, movedFrom: movedFrom ? parseZoned(movedFrom) : undefined };
}

export function startOf({ startsOn }: Pick<TodoRow, 'startsOn'>): Day | null {
  return startDay(startsOn);
}

/** It is open, and its start has yet to come. */
export function isWaiting(todo: Pick<TodoRow, 'startsOn' | 'status'>, today: Day): boolean {
  return todo.startsOn !== null && todo.status === 'incomplete' && startOf(todo)! > today;
}
