import type { MikroORM } from '@mikro-orm/core';
import sql from 'sql-template-tag';
import { CommandError } from '../runtime/errors.ts';
import type { Connection } from './database.ts';

/** The migrations in order. A released one is never edited: add the next number. */
export const migrationNames: readonly string[] = ['0001-initial', '0002-outline', '0003-household'];

export const migrationsTable = 'mikro_orm_migrations';

/** The migrations that a database has had. One that this version does not know is refused. */
export async function appliedMigrations(db: Connection, tables: string[]): Promise<string[]> {
  const rows = tables.includes(migrationsTable)
    ? await db.query<{ name: string }>(sql`select name from mikro_orm_migrations`)
    : [];
  const applied = rows.map((row) => row.name);
  if (applied.length === 0 && tables.some((table) => table !== migrationsTable)) {
    throw new CommandError('it holds the tables of another program');
  }
  if (applied.some((name) => !migrationNames.includes(name))) {
    throw new CommandError('it is from a newer version of Ticklist');
  }
  return applied;
}

export type Tell = (message: string) => void;

/** What is said before a database that holds data is migrated. */
export const UPGRADING =
  'Upgrading the database. A large one may take a minute. If this is stopped, nothing is lost.';

/** Runs the pending migrations inside the caller's transaction, so all of them happen or none. */
export async function migrate(orm: MikroORM): Promise<void> {
  const { Migrator } = await import('@mikro-orm/migrations');
  const migrationsList = await Promise.all(
    migrationNames.map(async (name) => {
      const { default: migration } = await import(`./migrations/${name}.ts`);
      return { name, class: migration };
    }),
  );
  orm.config.set('migrations', {
    ...orm.config.get('migrations'),
    migrationsList,
    tableName: migrationsTable,
    transactional: false,
    disableForeignKeys: false,
    snapshot: false,
    silent: true,
  });
  await new Migrator(orm.em as ConstructorParameters<typeof Migrator>[0]).up();
}
