import { isPostgresUrl } from '../runtime/config.ts';
import { CommandError, HttpError, messageOf } from '../runtime/errors.ts';
import type { Database } from './database.ts';
import type { Tell } from './migrate.ts';

/** The database's address without its password, which may stand before the host or in the query. */
function withoutSecrets(place: string): string {
  if (!isPostgresUrl(place)) return place;
  const { protocol, username, host, pathname } = new URL(place);
  return `${protocol}//${username && `${username}@`}${host}${pathname}`;
}

/** What a host can do about a cause that the driver's own words leave dark. */
function adviceOn(cause: unknown): string {
  const { code = '' } = cause as NodeJS.ErrnoException;
  if (code.startsWith('ERR_DLOPEN') || messageOf(cause).includes('better_sqlite3.node'))
    return ' SQLite’s binary needs a 64-bit system, x64 or ARM, and on Linux musl or glibc 2.34 or newer. PostgreSQL needs none of that.';
  if (/CERT|SIGNATURE/.test(code))
    return ' Every sslmode but no-verify checks the certificate in full. Name the authority’s file in sslrootcert.';
  return '';
}

/** Opens a database, creating or migrating it as needed. Only its own driver is loaded. */
export async function openDatabase(place: string, tell: Tell): Promise<Database> {
  const shown = withoutSecrets(place);
  try {
    return isPostgresUrl(place)
      ? await (await import('./postgres.ts')).PostgresDatabase.open(place, shown, tell)
      : await (await import('./sqlite.ts')).SqliteDatabase.open(place, tell);
  } catch (error) {
    const cause = error instanceof HttpError ? (error.cause ?? error) : error;
    throw new CommandError(
      `Cannot open the database ${shown}: ${messageOf(cause)}.${adviceOn(cause)}`,
    );
  }
}

/** For a command: opens the database for one piece of work. */
export async function withDatabase(
  place: string,
  work: (db: Database) => Promise<void>,
): Promise<void> {
  const db = await openDatabase(place, (message) => process.stderr.write(`${message}\n`));
  await work(db).finally(() => db.close());
}
