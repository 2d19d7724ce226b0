import { readFileSync } from 'node:fs';
import { load } from '../releases/dumps.js';
import { manyTodos } from '../releases/history.js';
import { startProcess } from '../support/command.js';

/** The seconds from start to serving, on a database of the release with 100,000 todos of three subtodos each. */
export async function upgradeSeconds(kind, database) {
  const folder = new URL(`../releases/0001-initial/history/${kind}/`, import.meta.url);
  const filling = `${kind === 'postgres' ? 'reset search_path;' : ''}${manyTodos(100_000)}`;
  await load(database, (name) => readFileSync(new URL(name, folder), 'utf8') + filling);
  const began = performance.now();
  const { stop } = await startProcess(undefined, database);
  const seconds = (performance.now() - began) / 1000;
  await stop();
  return seconds;
}
