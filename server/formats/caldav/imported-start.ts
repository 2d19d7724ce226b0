// An import keeps a DTSTART for its time, and for the alarms and exceptions that count from it. A
// property beside it says which start it became, so that the line follows when that changes. An
// earlier release kept DTSTART without one, and its line stands for no start.
import { type Day, isDay } from '../../calendar/days.ts';
import { type Due, parseZoned, zonedText } from '../../calendar/due.ts';
import type { Property } from '../ics/blocks.ts';
import { type Component, lineNamed, parameterOf, replaceLines } from './ical-lines.ts';
import { type TaskDates, writeStart } from './write-start.ts';

/** It is stored, and is in Ticklist's JSON, but no calendar is given it. */
export const TAKEN_PROPERTY = 'x-ticklist-taken-start';

export function takenStart(start: Day, due: Due | null | undefined): Property {
  return [TAKEN_PROPERTY, due ? { 'x-due': zonedText(due) } : {}, 'text', start];
}

/**
 * Writes the start into a task that is made of a todo's fields and its imported lines. Gives false if
 * the todo has no start and was imported with none.
 */
export function writeImportedStart(task: Component, fields: TaskDates): boolean {
  const taken = lineNamed(task, TAKEN_PROPERTY.toUpperCase());
  if (!taken && !fields.start) return false;
  replaceLines(task, TAKEN_PROPERTY.toUpperCase(), []);
  const start = taken && isDay(taken.value) ? taken.value : null;
  const due = taken ? (parseZoned(parameterOf(taken, 'X-DUE') ?? '') ?? null) : fields.due;
  writeStart(task, { start, due, rule: null }, fields);
  return true;
}
