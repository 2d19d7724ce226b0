// Reads an order a stage at a time, each from the indexes that hold its runs.
import sql, { join, type Sql } from 'sql-template-tag';
import type { Reader } from '../../database/database.ts';
import { pace } from '../../runtime/pace.ts';
import type { Condition } from './condition.ts';
import { ANY_DUE, isOfKind, overlapOf, type Span } from './due-ranges.ts';
import { type Filter, isNotSuperseded } from './filter.ts';
import { type FilterPlan, plainPlan, planFilter } from './filter-plan.ts';
import type { Question } from './question.ts';
import {
  after,
  comparePositions,
  type Position,
  type Run,
  runsOfEach,
  type Stage,
  START_INDEX,
} from './sort-orders.ts';

/** How many rows are read at a time for a filter that is tested afterwards. */
const SIFTED = 1000;

interface Scan {
  run: Run;
  stage: Stage;
  plan: FilterPlan;
  from: Position | undefined;
  /** Only what comes ahead of this matters. */
  last: Position | undefined;
}

export class StageReader {
  readonly #db: Reader;
  readonly #filter: Filter;
  readonly #question: Question;
  /** A plan serves every run whose index leaves the same to be tested. */
  readonly #plans = new Map<string, FilterPlan>();
  readonly #among: number[] | undefined;

  /** With `among` it reads only those todos, and tests nothing. */
  constructor(db: Reader, filter: Filter, question: Question, among?: number[]) {
    this.#db = db;
    this.#filter = filter;
    this.#question = question;
    this.#among = among;
  }

  async read(whole: Stage, from: Position | undefined, limit: number): Promise<Position[]> {
    const { statuses: wanted, assignees, listIds, tiers } = this.#question;
    const stage = {
      ...whole,
      statuses: whole.statuses.filter((status) => wanted.includes(status)),
    };
    if (stage.statuses.length === 0 || listIds.length === 0) return [];
    const positions: Position[] = [];
    for (const each of stage.runs.filter((run) => !run.dueKind || this.#spanOf(run))) {
      const apart = each.dueKind && !stage.statuses.includes('complete') ? assignees : undefined;
      const plan = await this.#planFor(each, apart !== undefined);
      // A condition may hold for no subtodo, and they would then all be read. The top todos set them a bound.
      const isSplit =
        this.#filter.filter && plan.conditions.length > 0 && !plan.among && tiers.length > 1;
      const runs = (apart ? runsOfEach(each, apart) : [each]).flatMap((run) =>
        isSplit
          ? [
              { ...run, tiers: tiers.slice(0, 1) },
              { ...run, tiers: tiers.slice(1) },
            ]
          : run,
      );
      for (const run of runs) {
        const isMerged = positions.length > 0;
        positions.push(
          ...(await this.#readRun({ run, stage, plan, from, last: positions[limit - 1] }, limit)),
        );
        if (isMerged)
          positions.sort((a, b) => (stage.descending ? -1 : 1) * comparePositions(a, b));
      }
    }
    return positions.slice(0, limit);
  }

  #spanOf({ dueKind, ranges = ANY_DUE }: Run): Span | undefined {
    return dueKind && overlapOf(ranges, this.#question.ranges)[dueKind];
  }

  async #planFor({ dueKind, index, ranges }: Run, isByAssignee: boolean): Promise<FilterPlan> {
    if (this.#among) return { conditions: [], among: this.#among };
    const [{ sortBy, trashed, sectionId }, { agenda, parts }] = [this.#filter, this.#question];
    const isApplied = (part: Condition): boolean =>
      (part.is === 'due' && dueKind !== undefined) ||
      (part.is === 'assignee' && isByAssignee) ||
      (part === agenda && (ranges !== undefined || index === START_INDEX)) ||
      (part.is === 'section' &&
        sortBy === 'own' &&
        part.ids.length === 1 &&
        part.ids[0] === sectionId);
    const left = parts.filter((part) => !isApplied(part));
    // Few todos have a start, so their index is as good as any.
    if (index === START_INDEX) return plainPlan(this.#db, left);
    const key = parts.map(isApplied).join();
    if (!this.#plans.has(key))
      this.#plans.set(key, await planFilter(this.#db, this.#question, left, trashed));
    return this.#plans.get(key)!;
  }

  async #readRun(scan: Scan, limit: number): Promise<Position[]> {
    const { sift } = scan.plan;
    if (!sift) return this.#scan(scan, limit);
    const passing: Position[] = [];
    for (let { from } = scan, size = 2 * limit; passing.length < limit; size = SIFTED) {
      const read = await this.#scan({ ...scan, from }, size);
      const ids = await sift(read.map((position) => Number(position.at(-1))));
      passing.push(...read.filter((position) => ids.has(Number(position.at(-1)))));
      from = read[size - 1];
      if (!from) break;
      await pace();
    }
    return passing.slice(0, limit);
  }

  async #scan(scan: Scan, limit: number): Promise<Position[]> {
    const { run, stage, plan } = scan;
    const statement = this.#db.dialect.scanTodos({
      ...this.#question,
      ...stage,
      ...run,
      where: join([...this.#bounds(scan), ...plan.conditions], ' and '),
      limit,
      among: plan.among,
    });
    const rows = await this.#db.query<object>(statement);
    return rows
      .map((row) => Object.values(row) as Position)
      .map((keys) => run.toStage?.(keys) ?? keys);
  }

  /** Where in its index a run's rows are. The cursor is first, for SQLite starts at the first bound. */
  #bounds({ run, stage: { descending, statuses }, from, last }: Scan): Sql[] {
    const { trashed, hidesSuperseded, sortBy, sectionId } = this.#filter;
    const span = this.#spanOf(run);
    const bounds = [
      from && after(from, run, descending),
      last && after(last, run, !descending),
      trashed ? sql`deleted_at is not null` : sql`deleted_at is null`,
      run.where,
      run.dueKind && isOfKind(run.dueKind),
      span && sql`due_key between ${span[0]} and ${span[1]}`,
      sortBy === 'own' && sectionId !== undefined && sql`section_id = ${sectionId}`,
      hidesSuperseded && statuses.includes('complete') && isNotSuperseded,
    ];
    return bounds.filter((bound) => typeof bound === 'object');
  }
}
