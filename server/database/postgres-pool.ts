import { type ClientBase, type ClientConfig, Pool, TypeOverrides, types } from 'pg';
import type { Sql } from 'sql-template-tag';
import { WRITE_WAIT_MS } from './database.ts';
import { explainOutage } from './outages.ts';

/** Each connection keeps a plan for every named statement, so only so many get a name. */
const MOST_PREPARED = 400;
const names = new Map<string, string>();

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
    connectionTimeoutMillis: WRITE_WAIT_MS,
    lock_timeout: WRITE_WAIT_MS,
  };
}

export function openPool(url: string, settings: ClientConfig = {}): Pool {
  // A dropped connection fails the statement that uses it, and the pool makes another. Without
  // these listeners it would also end the process.
  return new Pool({ ...connectionSettings(url), ...settings, max: 8 })
    .on('error', () => {})
    .on('connect', (client) => client.on('error', () => {}));
}

export async function runPrepared<Row>(
  client: Pool | ClientBase,
  { text, values }: Sql,
): Promise<Row[]> {
  const isNew = !names.has(text) && names.size < MOST_PREPARED && values.length < 100;
  if (isNew) names.set(text, `s${names.size}`);
  try {
    return (await client.query({ name: names.get(text), text, values })).rows as Row[];
  } catch (error) {
    throw explainOutage(error);
  }
}
