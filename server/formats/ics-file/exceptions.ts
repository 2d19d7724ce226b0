import { addDays, type Day, isDay } from '../../calendar/days.ts';
import { dueOn } from '../../calendar/due.ts';
import { dayFollowing } from '../../calendar/repeat.ts';
import { checkedRule } from '../ics/rule.ts';
import { leadOf } from '../ics/start-rule.ts';
import type { ImportedTodo } from '../import/imported-todo.ts';

/** The occurrences that a file takes out of each series, by its UID. It names them by their DTSTART. */
export class Exceptions {
  readonly #days = new Map<string, Set<Day>>();
  /** How many days before its due date each series has its DTSTART. */
  readonly #leads = new Map<string, number>();

  add(uid: string, day: Day): void {
    this.#days.set(uid, (this.#days.get(uid) ?? new Set<Day>()).add(day));
  }

  setLead(uid: string, lead: number): void {
    this.#leads.set(uid, lead);
  }

  /** An occurrence that was completed or moved is a todo of its own, so the series goes on after it. */
  pass(todo: ImportedTodo): void {
    const { uid = '', due, start } = todo;
    const [rule, days] = [todo.repeat && checkedRule(todo.repeat), this.#days.get(uid)];
    if (!rule || !due || !days) return;
    const series = { rule, start: (todo.repeatStart ??= due.day), from: 'due' as const };
    const isTakenOut = (day: Day): boolean => days.has(addDays(day, -(this.#leads.get(uid) ?? 0)));
    let { day } = due;
    for (let next; isTakenOut(day) && (next = dayFollowing(series, day));) day = next;
    if (day === due.day) return;
    todo.due = dueOn(day, due.time, due.zone);
    const moved = start && addDays(day, -leadOf(start.day, due));
    if (moved && isDay(moved)) todo.start = dueOn(moved);
  }
}
