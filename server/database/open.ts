import { CommandError, messageOf, Refusal } from '../errors.ts';
import type { Database } from './database.ts';
import { SqliteDatabase } from './sqlite.ts';

/** Opens a database, creating or migrating it as needed. */
export async function openDatabase(place: string): Promise<Database> {
  try {
    return await SqliteDatabase.open(place);
  } catch (error) {
    const cause = error instanceof Refusal ? (error.cause ?? error) : error;
    throw new CommandError(`Cannot open the database ${place}: ${messageOf(cause)}.`);
  }
}

/** For a command: opens the database for one piece of work. */
export async function withDatabase(
  place: string,
  work: (db: Database) => Promise<void>,
): Promise<void> {
  const db = await openDatabase(place);
  await work(db).finally(() => db.close());
}
