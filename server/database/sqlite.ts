import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MikroORM } from '@mikro-orm/sqlite';
import { SqliteDialect } from 'kysely';
import sql, { type Sql } from 'sql-template-tag';
import { WRITE_WAIT_MS } from './database.ts';
import type { Database, Scope, Signal, Transaction } from './database.ts';
import { appliedMigrations, migrate, migrationNames } from './migrate.ts';
import { ormOptions } from './orm.ts';
import { explainOutage, tooBusy } from './outages.ts';
import { copySqliteFile, datedName } from './sqlite-files.ts';
import { SqliteConnection } from './sqlite-connection.ts';
import { sqliteDialect } from './sqlite-dialect.ts';
import { Turns } from './turns.ts';

function codeOf(error: unknown): string {
  const { code, cause } = error as NodeJS.ErrnoException;
  return code ?? (cause ? codeOf(cause) : '');
}

/** A file with two connections: one that writes, and one for reads, which so never wait. */
export class SqliteDatabase implements Database {
  readonly dialect = sqliteDialect;
  readonly place: string;
  readonly #reader: SqliteConnection;
  readonly #writer: SqliteConnection;
  readonly #orm: MikroORM;
  readonly #turns = new Turns();
  readonly #listeners: ((signal: Signal) => void)[] = [];
  #closed = false;

  private constructor(file: string) {
    this.place = file;
    this.#reader = new SqliteConnection(file);
    // SQLite's own wait for a lock would block the event loop; `#whenFree` waits instead.
    const writer = (this.#writer = new SqliteConnection(file, { timeout: 0 }));
    this.#orm = new MikroORM({
      ...ormOptions,
      dbName: file,
      driverOptions: new SqliteDialect({
        database: { prepare: (text) => writer.handle.prepare(text), close: () => {} },
      }),
    });
  }

  static async open(file: string): Promise<SqliteDatabase> {
    if (!existsSync(file)) {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      writeFileSync(file, '', { flag: 'a', mode: 0o600 });
    }
    const db = new SqliteDatabase(file);
    try {
      await db.#prepare();
    } catch (error) {
      await db.close();
      throw error;
    }
    return db;
  }

  query<Row>(statement: Sql): Promise<Row[]> {
    return this.#reader.query(statement);
  }

  async write<Result>(_scope: Scope, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    const deadline = performance.now() + WRITE_WAIT_MS;
    await this.#turns.take(WRITE_WAIT_MS);
    const signals: Signal[] = [];
    let result: Result;
    try {
      if (this.#closed) throw tooBusy();
      await this.#whenFree(deadline, () => this.#writer.query(sql`begin immediate`));
      const em = this.#orm.em.fork();
      result = await work({
        em,
        dialect: this.dialect,
        query: (statement) => this.#writer.query(statement),
        signal: (signal) => signals.push(signal),
      });
      await em.flush();
      await this.#writer.query(sql`commit`);
    } catch (error) {
      this.#abandon(error);
      throw explainOutage(error);
    } finally {
      this.#turns.pass();
    }
    for (const signal of signals) for (const listener of this.#listeners) listener(signal);
    return result;
  }

  listen(listener: (signal: Signal) => void): void {
    this.#listeners.push(listener);
  }

  async close(): Promise<void> {
    await this.#turns.take(WRITE_WAIT_MS);
    this.#closed = true;
    this.#reader.close();
    this.#writer.close();
    this.#turns.pass();
  }

  /** Checks the file before anything writes to it, then brings its schema up to date. */
  async #prepare(): Promise<void> {
    await this.#reader.checkSound();
    const applied = await appliedMigrations(this.#reader, await this.#reader.tables());
    await this.#whenFree(performance.now() + WRITE_WAIT_MS, () =>
      this.#writer.query(sql`pragma journal_mode = wal`),
    );
    await this.#orm.connect();
    if (applied.length === migrationNames.length) return;
    if (applied.length > 0)
      await copySqliteFile(this.place, datedName(this.place, 'before-upgrade'));
    await this.write('site', () => migrate(this.#orm));
  }

  /** Tries again while another process, such as the command line, holds the file's lock. */
  async #whenFree(deadline: number, attempt: () => Promise<unknown>): Promise<void> {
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

  #abandon(error: unknown): void {
    if (this.#closed) return;
    if (/^SQLITE_(READONLY|CANTOPEN|IOERR)/.test(codeOf(error))) {
      // A connection that found the file read-only stays so. The next one looks again.
      this.#writer.close();
      this.#reader.close();
    } else if (this.#writer.handle.inTransaction) {
      this.#writer.handle.exec('rollback');
    }
  }
}
