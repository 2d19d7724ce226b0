import { extname } from 'node:path';
import type { Piscina } from 'piscina';
import { lazily } from './lazily.ts';

const piscina = lazily<typeof import('piscina')>('piscina');

/** One user's work takes one thread at a time, which leaves another for everyone else. */
const THREADS = 2;

/** The work passed its limit on time or on memory, and was ended. */
export class TooCostly extends Error {}

interface Terms {
  /** The module whose default export does the work, without its `.ts` or `.js`. */
  module: URL;
  megabytes: number;
  /** How long a thread, and its memory, is kept for more work. */
  idleMs: number;
}

/** Threads for a library that works on a user's input, and does not promise to end. */
export class Workers<Task, Result> {
  readonly #terms: Terms;
  readonly #lanes = Array.from({ length: THREADS }, () => ({
    users: [] as number[],
    last: Promise.resolve() as Promise<unknown>,
  }));
  #pool: Piscina | undefined;

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  /** How many tasks of a user are waiting or running. */
  countFor(userId: number): number {
    return this.#lanes.flatMap(({ users }) => users.filter((id) => id === userId)).length;
  }

  /** The time counts from when the task has a thread. */
  run(userId: number, task: Task, limitMs: number): Promise<Result> {
    const lane =
      this.#lanes.find(({ users }) => users.includes(userId)) ??
      this.#lanes.reduce((best, next) => (next.users.length < best.users.length ? next : best));
    lane.users.push(userId);
    const result = lane.last
      .then(() => this.#work(task, limitMs))
      .finally(() => lane.users.shift());
    lane.last = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  async #work(task: Task, limitMs: number): Promise<Result> {
    const { module, megabytes, idleMs } = this.#terms;
    this.#pool ??= new (piscina().Piscina)({
      filename: module.href + extname(import.meta.filename),
      minThreads: 0,
      maxThreads: THREADS,
      idleTimeout: idleMs,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: megabytes },
    });
    const signal = AbortSignal.timeout(limitMs);
    try {
      return (await this.#pool.run(task, { signal })) as Result;
    } catch (error) {
      const isOutOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY';
      throw signal.aborted || isOutOfMemory ? new TooCostly() : error;
    }
  }
}
