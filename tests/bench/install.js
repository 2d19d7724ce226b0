import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Client } from '../support/client.js';
import { root, runCommand, startProcess } from '../support/command.js';
import { scratchFolder } from '../support/scratch.js';
import { median } from './load.js';
import { realisticFile } from './seed.js';

const PASSWORD = 'benchmark password';
const running = new Set();

export const stopAll = () => Promise.all([...running].map((stop) => stop()));

export async function command(database, args, input, options) {
  const { code, stderr } = await runCommand([...args, '--database', database], {
    input,
    ...options,
  });
  assert.equal(code, 0, stderr);
}

/** Three users, of whom "main" has `count` todos and the others 500 each. */
export async function seed(database, count, options) {
  for (const [at, name] of ['main', 'second', 'third'].entries()) {
    await command(database, ['user', 'add', name], PASSWORD, options);
    const size = at === 0 ? count : 500;
    if (size)
      await command(
        database,
        ['import', '-', '--user', name],
        realisticFile(size, { seed: at + 1 }),
        options,
      );
  }
  return database;
}

/** The built server with its default settings, and "main" logged in. */
export async function start(database, env, options) {
  const began = performance.now();
  const server = await startProcess(undefined, database, { env, ...options });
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

/** The median time of five starts that follow a first. */
export async function laterStart(file) {
  const times = [];
  for (let round = 0; round < 6; round += 1) {
    const { startMs, stop } = await start(file);
    times.push(startMs);
    await stop();
  }
  return median(times.slice(1));
}

/** Installs and builds another commit, and gives the options that `seed` and `start` need to run it. */
export function builtAt(commit) {
  const cwd = scratchFolder();
  const input = execFileSync('git', ['archive', commit], { cwd: root, maxBuffer: Infinity });
  execFileSync('tar', ['-x'], { cwd, input });
  execFileSync(process.execPath, ['server/build.js'], { cwd });
  return { command: [process.execPath, `${cwd}/server/launch.js`] };
}
