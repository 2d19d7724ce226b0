import sql, { join, type Sql } from 'sql-template-tag';
import type { TodoRow } from '../../../entities/todo-row.ts';
import { STATUSES } from '../../../entities/todo-values.ts';
import type { Moment } from '../../calendar/due.ts';
import type { Reader } from '../../database/database.ts';
import { idsOf, type MyLists } from '../lists.ts';
import { type ListedTodo, todosById, withDescriptions } from '../read-todos.ts';
import { type Assignees, assigneesOf, runsOfEach } from './assignees.ts';
import { type Cursor, readCursor, writeCursor } from './cursor.ts';
import { type FilterPlan, planFilter } from './filter-plan.ts';
import { dueRanges, type Filter, isNotSuperseded, isOfKind, tiersOf } from './filter.ts';
import { readOutline } from './manual-order.ts';
import {
  after,
  comparePositions,
  type Position,
  type Run,
  type Stage,
  stagesOf,
} from './sort-orders.ts';

export interface Listing<Todo = ListedTodo> {
  todos: Todo[];
  /** Unset on the last page. */
  cursor: string | undefined;
}

export interface Paged extends Listing {
  /** The same page with every description. If those are very long, it ends early. */
  whole: () => Promise<Listing<TodoRow>>;
}

/** A plan serves every stage whose indexes leave the same to be tested. */
type Plans = Map<'plain' | 'testsDue' | 'byAssignee', FilterPlan>;

/** Reads a filter's todos a page at a time. A page costs the same however many todos there are. */
export class TodoQuery {
  readonly #db: Reader;
  readonly #lists: MyLists;
  readonly #filter: Filter;
  readonly #moment: Moment;
  readonly #listIds: number[];
  /** How many todos those lists have. */
  readonly #size: number;
  readonly #assignees: Assignees;

  constructor(db: Reader, lists: MyLists, filter: Filter, moment: Moment) {
    this.#db = db;
    this.#lists = lists;
    // A todo that is done is not overdue.
    this.#filter =
      filter.due === 'overdue' ? { ...filter, status: filter.status ?? 'incomplete' } : filter;
    this.#moment = moment;
    const reached =
      (filter.q ?? filter.withArchived)
        ? lists.all
        : lists.all.filter(({ archivedAt }) => !archivedAt);
    const read = filter.listId === undefined ? reached : [lists.toRead(filter.listId)];
    this.#listIds = idsOf(read);
    this.#size = read.reduce((sum, { open, done }) => sum + open + done, 0);
    this.#assignees = assigneesOf(filter, lists);
  }

  async page(limit: number, cursorText?: string): Promise<Paged> {
    const [db, filter, listIds, moment] = [this.#db, this.#filter, this.#listIds, this.#moment];
    // One row more than the page says whether there is a next one.
    const found =
      filter.sortBy === 'position' && !filter.trashed
        ? await readOutline(
            { db, filter, listIds, moment, size: this.#size, assignees: this.#assignees },
            limit + 1,
            cursorText,
          )
        : await this.#readStages(limit + 1, cursorText);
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
    const todoQuery = new TodoQuery(
      this.#db,
      this.#lists,
      { sortBy, orderBy, subTodos: true },
      this.#moment,
    );
    const only: Plans = new Map([['plain', { conditions: [], among: ids }]]);
    const positions: Position[] = [];
    for (const stage of stagesOf({ sortBy, orderBy }, this.#moment.zone)) {
      if (!stage.statuses.includes('incomplete')) continue;
      const open = { ...stage, statuses: STATUSES };
      positions.push(...(await todoQuery.#readStage(open, undefined, ids.length, only)));
    }
    return positions.map((position) => Number(position.at(-1)));
  }

  async #readStages(limit: number, cursorText: string | undefined): Promise<Cursor[]> {
    const stages = stagesOf(this.#filter, this.#moment.zone);
    const start =
      cursorText === undefined
        ? undefined
        : readCursor(cursorText, (at) => stages[at]?.runs[0]?.keys);
    const found: Cursor[] = [];
    const plans: Plans = new Map();
    for (const [at, stage] of stages.entries()) {
      if (at < (start?.stage ?? 0) || found.length >= limit) continue;
      const from = at === start?.stage ? start.position : undefined;
      const positions = await this.#readStage(stage, from, limit - found.length, plans);
      for (const position of positions) found.push({ stage: at, position });
    }
    return found;
  }

  async #readStage(
    stage: Stage,
    from: Position | undefined,
    limit: number,
    plans: Plans,
  ): Promise<Position[]> {
    const [filter, listIds, { descending }] = [this.#filter, this.#listIds, stage];
    const statuses = stage.statuses.filter((status) => (filter.status ?? status) === status);
    const ranges = dueRanges(filter.due, this.#moment);
    const inRange = stage.runs.filter(({ dueKind }) => !dueKind || ranges[dueKind]);
    const isOpenByDue = inRange[0]?.dueKind && !statuses.includes('complete');
    const apart = isOpenByDue ? this.#assignees : undefined;
    const runs = apart ? runsOfEach(inRange, apart) : inRange;
    if (statuses.length === 0 || runs.length === 0) return [];
    const testsDue = filter.due !== undefined && !runs[0]?.dueKind;
    const tiers = tiersOf(filter);
    const scope = {
      listIds,
      statuses,
      tiers,
      size: this.#size,
      ranges: testsDue ? ranges : undefined,
      assignees: apart ? undefined : this.#assignees,
    };
    const kind = apart ? 'byAssignee' : testsDue ? 'testsDue' : 'plain';
    const plan =
      plans.get(kind) ??
      (await planFilter(this.#db, filter, {
        ...scope,
        statuses: filter.status ? statuses : STATUSES,
      }));
    plans.set(kind, plan);
    const positions: Position[] = [];
    for (const run of runs) {
      const { index, keys } = run;
      const bounds = this.#bounds(run, from, descending);
      if (filter.hidesSuperseded && statuses.includes('complete')) bounds.push(isNotSuperseded);
      // When the runs before have filled the page, only what comes ahead of its last row matters.
      const last = positions[limit - 1];
      if (last) bounds.splice(from ? 1 : 0, 0, after(last, run, !descending));
      const where = join([...bounds, ...plan.conditions], ' and ');
      const scan = {
        listIds,
        statuses,
        tiers,
        index,
        where,
        keys,
        descending,
        limit,
        among: plan.among,
      };
      for (const row of await this.#db.query<object>(this.#db.dialect.scanTodos(scan))) {
        const values = Object.values(row) as Position;
        positions.push(run.toStage?.(values) ?? values);
      }
      if (runs.length > 1) positions.sort((a, b) => (descending ? -1 : 1) * comparePositions(a, b));
    }
    return positions.slice(0, limit);
  }

  /** Where in its index a run's rows are. The cursor is first, for SQLite starts at the first bound. */
  #bounds(run: Run, from: Position | undefined, descending: boolean): Sql[] {
    const { due, trashed } = this.#filter;
    const bounds = from ? [after(from, run, descending)] : [];
    bounds.push(trashed ? sql`deleted_at is not null` : sql`deleted_at is null`);
    if (run.where) bounds.push(run.where);
    if (run.dueKind) bounds.push(isOfKind(run.dueKind));
    const range = due && run.dueKind && dueRanges(due, this.#moment)[run.dueKind];
    if (range) bounds.push(sql`due_key between ${range[0]} and ${range[1]}`);
    return bounds;
  }
}
