// Reads the dates of one row. A date may lack its year, or be a program's count of seconds.
import { type Due, dueAtInstant, startOfDue } from '../../calendar/due.ts';
import type { DateOrder } from '../import/imported-todo.ts';
import { readWrittenDate, yearsAround } from '../import/parse-date.ts';

export class RowDates {
  /** Each date that had no year, as written and as it was taken. */
  readonly assumed: [written: string, day: string][] = [];
  readonly #zone: string;
  readonly #today: string;

  constructor(zone: string, today: string) {
    this.#zone = zone;
    this.#today = today;
  }

  exact(text: string, order?: DateOrder): Due | undefined {
    if (/^[12]\d{9}(\d{3})?$/.test(text))
      return dueAtInstant(Number(text.padEnd(13, '0')), this.#zone);
    return readWrittenDate(text, this.#zone, order);
  }

  /** A date without a year is the first such day from `from` on. */
  next(text: string, order?: DateOrder, from = this.#today): Due | undefined {
    return (
      this.exact(text, order) ??
      this.#assume(
        text,
        yearsAround(text, from, this.#zone, order).find(({ day }) => day >= from),
      )
    );
  }

  /** A date without a year is the last such day up to `until`. */
  last(text: string, order?: DateOrder, until = this.#today): Due | undefined {
    return (
      this.exact(text, order) ??
      this.#assume(
        text,
        yearsAround(text, until, this.#zone, order).findLast(({ day }) => day <= until),
      )
    );
  }

  /** Reads when something was made or done. "1/2" is more likely a share than a day there. */
  instant(text: string, order?: DateOrder): number | undefined {
    const date = /\p{L}/u.test(text) ? this.last(text, order) : this.exact(text, order);
    return date && startOfDue(date, this.#zone);
  }

  #assume(text: string, date: Due | undefined): Due | undefined {
    if (date) this.assumed.push([text, date.day]);
    return date;
  }
}
