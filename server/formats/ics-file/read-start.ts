import { addDays, isDay } from '../../calendar/days.ts';
import { type Due, dueOn } from '../../calendar/due.ts';
import { isAfter, isOnDue } from '../caldav/date-lines.ts';
import { leadOf } from '../ics/start-rule.ts';
import type { ImportedTodo } from '../import/imported-todo.ts';

/**
 * Gives a todo the start that its DTSTART stands for, and says how many days that line lies before the
 * due date. One that is the due date itself is no start, unless Ticklist has `stated` a lead beside it.
 * A start that is too late is set as it is, for the import to warn of.
 */
export function readStart(todo: ImportedTodo, date: Due, stated: number | undefined): number {
  const { due } = todo;
  if (due && isOnDue(date, due)) {
    const day = stated !== undefined && addDays(due.day, -stated);
    if (day && isDay(day)) todo.start = dueOn(day);
    return 0;
  }
  // A start in another zone may be earlier than the due time, and yet on a later day.
  todo.start = dueOn(due && date.day > due.day && !isAfter(date, due) ? due.day : date.day);
  return due && !isAfter(date, due) ? leadOf(date.day, due) : 0;
}
