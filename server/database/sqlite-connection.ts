import Sqlite from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import sql, { type Sql } from 'sql-template-tag';
import { CommandError } from '../runtime/errors.ts';
import type { Connection } from './database.ts';
import { explainOutage } from './errors.ts';
import { sqliteDialect, TERMS } from './sqlite-dialect.ts';

const CACHED_PAGES = 1000;

/** The bytes of files, which may be a thousand times all the rest. */
export const CHUNKS_TABLE = 'file_chunks';

/** One connection to the file and its prepared statements. After `close` it reopens on use. */
export class SqliteConnection implements Connection {
  readonly dialect = sqliteDialect;
  readonly #statements = new LRUCache<string, Sqlite.Statement>({
    max: 300,
    maxSize: 200_000,
    sizeCalculation: (_statement, text) => text.length,
  });
  readonly #file: string;
  readonly #options: Sqlite.Options;
  #handle: Sqlite.Database | undefined;

  constructor(file: string, options: Sqlite.Options = {}) {
    this.#file = file;
    this.#options = options;
  }

  get handle(): Sqlite.Database {
    if (!this.#handle) {
      const handle = new Sqlite(this.#file, { fileMustExist: true, ...this.#options });
      try {
        // In WAL mode the default is NORMAL, which can lose the last commits in a power cut.
        handle.exec(
          `pragma synchronous = full; pragma foreign_keys = on; pragma cache_size = ${CACHED_PAGES}`,
        );
        handle.exec(TERMS);
      } catch (error) {
        handle.close();
        throw error;
      }
      this.#handle = handle;
    }
    return this.#handle;
  }

  async query<Row>({ sql: text, values }: Sql): Promise<Row[]> {
    try {
      let statement = this.#statements.get(text);
      if (!statement) this.#statements.set(text, (statement = this.handle.prepare(text)));
      if (statement.reader) return statement.all(values) as Row[];
      statement.run(values);
      return [];
    } catch (error) {
      throw explainOutage(error);
    }
  }

  async tables(): Promise<string[]> {
    const rows = await this.query<{ name: string }>(
      sql`select name from sqlite_schema where type = 'table' and name not like 'sqlite%' order by rowid`,
    );
    return rows.map((row) => row.name);
  }

  /** With `tables`, only those are read. */
  checkSound(check: 'quick_check' | 'integrity_check', tables?: string[]): void {
    // The check reads every page once, which would only fill the cache.
    this.handle.pragma('cache_size = 200');
    const results = (tables?.map((name) => `"${name.replaceAll('"', '""')}"`) ?? ['1']).map(
      (what) => this.handle.pragma(`${check}(${what})`, { simple: true }),
    );
    this.handle.pragma(`cache_size = ${CACHED_PAGES}`);
    if (results.some((result) => result !== 'ok')) throw new CommandError('the file is damaged');
  }

  rollBack(): void {
    try {
      if (this.#handle?.inTransaction) this.#handle.exec('rollback');
    } catch {
      // Closing ends the transaction whatever the disk does.
      this.close();
    }
  }

  close(): void {
    this.#statements.clear();
    this.#handle?.close();
    this.#handle = undefined;
  }
}
