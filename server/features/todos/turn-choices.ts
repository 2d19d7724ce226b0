import type { TodoRow } from '../../../entities/todo-row.ts';
import { comingTurns, MOST_TURNS } from '../../../entities/turns.ts';
import type { Moment } from '../../calendar/due.ts';
import { dueInBrief } from '../../calendar/format.ts';
import type { Person } from './menu/people.ts';
import { datesAfter } from './presenter.ts';

/** Each `…Query` is what a `PUT` of the todo takes to make that change. */
export interface TurnChoices {
  /** From the one whose turn it is. */
  order: (Person & { earlierQuery: string | undefined; withoutQuery: string })[];
  others: (Person & { withQuery: string })[];
  coming: { date: string; name: string }[];
}

const queryFor = (ids: number[]): string => `turns=${ids.join()}&turnOf=${ids[0] ?? ''}`;

/** Nothing for a todo that cannot be done in turns. */
export function turnChoices(
  todo: TodoRow,
  people: Person[],
  moment: Moment,
): TurnChoices | undefined {
  if (!todo.repeat || people.length < 2) return undefined;
  const taking = comingTurns(todo).flatMap(
    (id) => people.find(({ userId }) => userId === id) ?? [],
  );
  const ids = taking.map(({ userId }) => userId);
  const others = ids.length < MOST_TURNS ? people.filter((person) => !taking.includes(person)) : [];
  return {
    order: taking.map((person, at) => ({
      ...person,
      earlierQuery: at > 0 ? queryFor(ids.toSpliced(at - 1, 2, ids[at]!, ids[at - 1]!)) : undefined,
      withoutQuery: queryFor(ids.toSpliced(at, 1)),
    })),
    others: others.map((person) => ({ ...person, withQuery: queryFor([...ids, person.userId]) })),
    coming: (taking.length > 1 ? datesAfter(todo, moment) : []).map((due, at) => ({
      date: dueInBrief(due, moment),
      name: taking[(at + 1) % taking.length]!.name,
    })),
  };
}
