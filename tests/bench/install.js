import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Client } from '../support/client.js';
import { runCommand, startProcess } from '../support/command.js';
import { realisticFile } from './seed.js';

const PASSWORD = 'benchmark password';
const running = new Set();

export const stopAll = () => Promise.all([...running].map((stop) => stop()));

export async function command(database, args, input) {
  const { code, stderr } = await runCommand([...args, '--database', database], { input });
  assert.equal(code, 0, stderr);
}

/** Three users, of whom "main" has `count` todos and the others 500 each. */
export async function seed(database, count) {
  for (const [at, name] of ['main', 'second', 'third'].entries()) {
    await command(database, ['user', 'add', name], PASSWORD);
    const size = at === 0 ? count : 500;
    if (size)
      await command(
        database,
        ['import', '-', '--user', name],
        realisticFile(size, { seed: at + 1 }),
      );
  }
  return database;
}

/** The built server with its default settings, and "main" logged in. */
export async function start(database, env) {
  const began = performance.now();
  const server = await startProcess(undefined, database, { env });
  running.add(server.stop);
  assert.equal(await server.api.browser.status('GET', '/'), 200);
  const startMs = performance.now() - began;
  /** In MB: `VmRSS` is now, and `VmHWM` the most so far. */
  const memory = (field = 'VmRSS') =>
    (new RegExp(`${field}:\\s*(\\d+)`).exec(
      readFileSync(`/proc/${server.child.pid}/status`, 'utf8'),
    )[1] *
      1024) /
    1e6;
  const logIn = (name) => new Client(server.url).logIn(name, PASSWORD);
  return { ...server, startMs, memory, logIn, api: await logIn('main') };
}
