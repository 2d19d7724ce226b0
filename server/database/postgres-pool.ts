import { type ClientBase, type ClientConfig, Pool, TypeOverrides, types } from 'pg';
import type { Sql } from 'sql-template-tag';
import { explainOutage } from './errors.ts';

/** A database that has not answered a read by then is taken to be away. */
export const SILENCE_MS = 10_000;

/** Each connection keeps a plan for every named statement, so only so many get a name. */
const MOST_PREPARED = 400;
const names = new Map<string, string>();

/** None of these is sent as a startup parameter that a pooler would refuse. */
export function connectionSettings(url: string): ClientConfig {
  // Ids, counts and times all fit a JavaScript number, as they do in SQLite.
  const numbers = new TypeOverrides();
  for (const type of [types.builtins.INT8, types.builtins.NUMERIC])
    numbers.setTypeParser(type, Number);
  return {
    connectionString: url,
    application_name: 'ticklist',
    types: numbers,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    connectionTimeoutMillis: SILENCE_MS,
    query_timeout: SILENCE_MS,
  };
}

export function openPool(url: string, settings: ClientConfig = {}): Pool {
  // A dropped connection fails the statement that uses it, and the pool makes another. Without
  // these listeners it would also end the process.
  return new Pool({ ...connectionSettings(url), ...settings, max: 8 })
    .on('error', () => {})
    .on('connect', (client) => client.on('error', () => {}));
}

/** A pooler gives its clients a process id of its own making. */
export async function isBehindPooler(pool: Pool): Promise<boolean> {
  const client = await pool.connect();
  try {
    const { rows } = await client.query('select pg_backend_pid() as id');
    return rows[0].id !== Reflect.get(client, 'processID');
  } finally {
    client.release();
  }
}

/** Behind a pooler nothing is prepared, as the next statement may reach another connection. */
export async function runStatement<Row>(
  client: Pool | ClientBase,
  { text, values }: Sql,
  prepares: boolean,
): Promise<Row[]> {
  const isNew = !names.has(text) && names.size < MOST_PREPARED && values.length < 100;
  if (isNew) names.set(text, `s${names.size}`);
  try {
    const name = prepares ? names.get(text) : undefined;
    return (await client.query({ name, text, values })).rows as Row[];
  } catch (error) {
    throw explainOutage(error);
  }
}
