import { extname } from 'node:path';
import type { Piscina } from 'piscina';
import { lazyRequire } from './lazy-require.ts';

const piscina = lazyRequire<typeof import('piscina')>('piscina');

/** One user's work takes one thread at a time, which leaves another for everyone else. */
const THREADS = 2;

// A thread that reaches V8's own limit on memory can take the whole process with it. So that limit is
// set far off, and the heap is watched from outside.
const SPARE_MEGABYTES = 2048;
const WATCH_EVERY_MS = 50;
const OUT_OF_MEMORY = 'out of memory';

/** The work passed its limit on time or on memory, and was ended. */
export class TooCostly extends Error {}

interface Terms {
  /** The module whose default export does the work, without its `.ts` or `.js`. */
  module: URL;
  megabytes: number;
  /** How long a thread, and its memory, is kept for more work. */
  idleMs: number;
}

/** One thread, and the tasks that have their turn on it. */
interface Lane {
  users: number[];
  last: Promise<unknown>;
  pool?: Piscina;
}

/** Threads for a library that works on a user's input, and does not promise to end. */
export class Workers<Task, Result> {
  readonly #terms: Terms;
  readonly #lanes: Lane[] = Array.from({ length: THREADS }, () => ({
    users: [],
    last: Promise.resolve(),
  }));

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
      .then(() => this.#work(lane, task, limitMs))
      .finally(() => lane.users.shift());
    lane.last = result.then(
      () => {},
      () => {},
    );
    return result;
  }

  async #work(lane: Lane, task: Task, limitMs: number): Promise<Result> {
    const { module, megabytes, idleMs } = this.#terms;
    const pool = (lane.pool ??= new (piscina().Piscina)({
      filename: module.href + extname(import.meta.filename),
      minThreads: 0,
      maxThreads: 1,
      idleTimeout: idleMs,
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: megabytes + SPARE_MEGABYTES },
    }));
    const isUsed = pool.threads.length > 0;
    const [stop, deadline] = [new AbortController(), performance.now() + limitMs];
    async function watch(): Promise<void> {
      if (performance.now() > deadline) return stop.abort();
      const heap = await pool.threads[0]?.getHeapStatistics().catch(() => undefined);
      if (heap && heap.used_heap_size > megabytes * 2 ** 20) stop.abort(OUT_OF_MEMORY);
    }
    const watcher = setInterval(() => void watch(), WATCH_EVERY_MS);
    try {
      return (await pool.run(task, { signal: stop.signal })) as Result;
    } catch (error) {
      if (!stop.signal.aborted) throw error;
      if (!isUsed || stop.signal.reason !== OUT_OF_MEMORY) throw new TooCostly();
    } finally {
      clearInterval(watcher);
    }
    // The heap may have been full of earlier tasks' garbage. That thread has ended, so a new one decides.
    return this.#work(lane, task, limitMs);
  }
}
