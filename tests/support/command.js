import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { Client } from './client.js';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const ticklist = [process.execPath, `${root}server/launch.js`];

export function launch(args, { env, command = ticklist, ...options }) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(TICKLIST_|PORT$)/.test(name),
  );
  const [program, ...first] = command;
  return spawn(program, [...first, ...args], {
    env: { ...Object.fromEntries(inherited), ...env },
    ...options,
  });
}

/** Runs the built `ticklist` command to its end. */
export async function runCommand(args, { input = '', ...options } = {}) {
  const child = launch(args, options);
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { code, stdout, stderr };
}

/** Starts the built server as a process of its own, and waits until it says where it is. */
export async function startProcess(t, database, options = {}) {
  const child = launch(['--port', '0', '--database', database], options);
  const exited = once(child, 'exit');
  const stop = (signal = 'SIGTERM') => (child.kill(signal), exited);
  t?.after(() => stop());
  let output = '';
  const url = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      if (output.length < 100_000) output += chunk;
      const [, found] = /listening at (\S+)[^]*Database: .*\n/.exec(output) ?? [];
      if (found) resolve(found);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('close', () => reject(new Error(`The server did not start: ${output}`)));
  });
  return { url, child, stop, output: () => output, api: new Client(url) };
}
