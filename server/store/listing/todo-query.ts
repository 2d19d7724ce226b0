import type { TodoRow } from '../../../entities/todo-row.ts';
import { STATUSES } from '../../../entities/todo-values.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Reader } from '../../database/database.ts';
import type { MyLists } from '../lists.ts';
import { type ListedTodo, todosById, withDescriptions } from '../read-todos.ts';
import { type Cursor, readCursor, writeCursor } from './cursor.ts';
import type { Filter } from './filter.ts';
import { readOutline } from './manual-order.ts';
import { type Question, questionOf } from './question.ts';
import { StageReader } from './read-stages.ts';
import { type Position, stagesOf } from './sort-orders.ts';

export interface Listing<Todo = ListedTodo> {
  todos: Todo[];
  /** Unset on the last page. */
  cursor: string | undefined;
}

export interface Paged extends Listing {
  /** The same page with every description. If those are very long, it ends early. */
  whole: () => Promise<Listing<TodoRow>>;
}

/** Reads a filter's todos a page at a time. A page costs the same however many todos there are. */
export class TodoQuery {
  readonly #db: Reader;
  readonly #lists: MyLists;
  readonly #filter: Filter;
  readonly #moment: Moment;

  constructor(db: Reader, lists: MyLists, filter: Filter, moment: Moment) {
    this.#db = db;
    this.#lists = lists;
    this.#filter = filter;
    this.#moment = moment;
  }

  async page(limit: number, cursorText?: string): Promise<Paged> {
    const [db, filter] = [this.#db, this.#filter];
    const question = await questionOf(db, this.#lists, filter, this.#moment);
    // One row more than the page says whether there is a next one.
    const found =
      filter.sortBy === 'position' && !filter.trashed
        ? await readOutline({ db, filter, question }, limit + 1, cursorText)
        : await this.#readStages(question, limit + 1, cursorText);
    const ids = found.slice(0, limit).map(({ position }) => Number(position.at(-1)));
    const last = found.length > limit ? found[limit - 1] : undefined;
    const todos = await todosById(this.#db, this.#lists.all, ids);
    const whole = async (): Promise<Listing<TodoRow>> => {
      const first = await withDescriptions(this.#db, todos);
      const end = first.length < todos.length ? found[ids.indexOf(first.at(-1)!.id)] : last;
      return { todos: first, cursor: end && writeCursor(end) };
    };
    return { todos, cursor: last && writeCursor(last), whole };
  }

  /** These todos in the filter's order, as they would stand if all of them were open. */
  async asIfOpen(ids: number[]): Promise<number[]> {
    const { sortBy, orderBy } = this.#filter;
    const filter = { sortBy, orderBy, subTodos: true };
    const question = await questionOf(this.#db, this.#lists, filter, this.#moment);
    const reader = new StageReader(this.#db, filter, question, ids);
    const positions: Position[] = [];
    for (const stage of stagesOf(filter, this.#moment)) {
      if (stage.statuses.includes('incomplete'))
        positions.push(
          ...(await reader.read({ ...stage, statuses: STATUSES }, undefined, ids.length)),
        );
    }
    return positions.map((position) => Number(position.at(-1)));
  }

  async #readStages(
    question: Question,
    limit: number,
    cursorText: string | undefined,
  ): Promise<Cursor[]> {
    const stages = stagesOf(this.#filter, this.#moment);
    const start =
      cursorText === undefined
        ? undefined
        : readCursor(cursorText, (at) => stages[at]?.runs[0]?.keys);
    const [reader, found] = [new StageReader(this.#db, this.#filter, question), [] as Cursor[]];
    for (const [at, stage] of stages.entries()) {
      if (at < (start?.stage ?? 0) || found.length >= limit) continue;
      const from = at === start?.stage ? start.position : undefined;
      for (const position of await reader.read(stage, from, limit - found.length))
        found.push({ stage: at, position });
    }
    return found;
  }
}
