import { setTimeout as sleep } from 'node:timers/promises';
import sql from 'sql-template-tag';
import { WRITE_WAIT_MS } from './database.ts';
import { codeOf, explainOutage, tooBusy } from './errors.ts';
import { Mutex } from './mutex.ts';
import type { SqliteConnection } from './sqlite-connection.ts';
import { commitLarge } from './sqlite-log.ts';

/** A transaction that has taken this long may have written megabytes. */
const LARGE_MS = 1000;

/** Tries again while another process, such as the command line, holds the file's lock. */
export async function whenFree(
  attempt: () => Promise<unknown>,
  deadline = performance.now() + WRITE_WAIT_MS,
): Promise<void> {
  for (;;) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || performance.now() > deadline) throw error;
      await sleep(1 + Math.random() * 4);
    }
  }
}

/**
 * Runs writes one at a time. Those that arrive together share one commit, and so one wait for the
 * disk: each has a savepoint of its own, and none resolves until the commit is done.
 */
export class SqliteWriter {
  readonly #connection: SqliteConnection;
  readonly #reconnect: () => void;
  readonly #mutex = new Mutex();
  /** Settles when the open transaction ends: with nothing once it is on disk, or with the failure. */
  #open: PromiseWithResolvers<{ error: unknown } | undefined> | undefined;
  #begunAt = 0;
  #isClosed = false;
  /** The file refused the last write. A connection that found it read-only stays so. */
  #mustReconnect = false;

  constructor(connection: SqliteConnection, reconnect: () => void) {
    this.#connection = connection;
    this.#reconnect = reconnect;
  }

  async run<Result>(isLong: boolean, work: () => Promise<Result>): Promise<Result> {
    const deadline = performance.now() + WRITE_WAIT_MS;
    await this.#mutex.acquire(WRITE_WAIT_MS);
    let result: Result;
    let ended;
    try {
      if (this.#isClosed) throw tooBusy();
      // Those who came before are not kept waiting by an import.
      if (isLong) await this.#commit();
      result = await (this.#open ? this.#join(work) : this.#lead(work, deadline));
      ended = this.#open?.promise;
    } catch (error) {
      throw explainOutage(error);
    } finally {
      this.#mutex.release();
    }
    const failure = await ended;
    if (failure) throw explainOutage(failure.error);
    return result;
  }

  async close(): Promise<void> {
    await this.#commitInTurn();
    this.#isClosed = true;
  }

  async #lead<Result>(work: () => Promise<Result>, deadline: number): Promise<Result> {
    if (this.#mustReconnect) this.#reconnect();
    this.#mustReconnect = false;
    try {
      await whenFree(() => this.#connection.query(sql`begin immediate`), deadline);
      this.#begunAt = performance.now();
      const result = await work();
      this.#open = Promise.withResolvers();
      // The commit joins the queue behind the requests that have arrived by now.
      setImmediate(() => void this.#commitInTurn());
      return result;
    } catch (error) {
      this.#abandon(error);
      throw error;
    }
  }

  async #join<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      await this.#connection.query(sql`savepoint joined`);
      const result = await work();
      await this.#connection.query(sql`release joined`);
      return result;
    } catch (error) {
      try {
        this.#connection.handle.exec('rollback to joined; release joined');
      } catch {
        // After some errors, such as a full disk, SQLite has rolled everything back.
        this.#abandon(error);
      }
      throw error;
    }
  }

  async #commitInTurn(): Promise<void> {
    await this.#mutex.acquire();
    await this.#commit();
    this.#mutex.release();
  }

  async #commit(): Promise<void> {
    if (!this.#open) return;
    try {
      if (performance.now() - this.#begunAt > LARGE_MS) await commitLarge(this.#connection);
      else await this.#connection.query(sql`commit`);
      this.#open.resolve(undefined);
      this.#open = undefined;
    } catch (error) {
      this.#abandon(error);
    }
  }

  #abandon(error: unknown): void {
    this.#open?.resolve({ error });
    this.#open = undefined;
    this.#mustReconnect = /^SQLITE_(READONLY|CANTOPEN|IOERR)/.test(codeOf(error));
    this.#connection.rollBack();
  }
}
