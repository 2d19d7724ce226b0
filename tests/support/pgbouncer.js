// A throwaway PgBouncer on loopback, in front of the tests' PostgreSQL.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from './postgres.js';
import { installDebianPackage, isRoot, onPath } from './programs.js';
import { scratchFolder } from './scratch.js';

export function findPgBouncer() {
  const find = () => onPath('pgbouncer') ?? ['/usr/sbin/pgbouncer'].find(existsSync);
  return find() ?? (installDebianPackage('pgbouncer') && find());
}

/** Gives the address of the same database through the pooler, and a way to stop that. */
export async function startPgBouncer(database, mode) {
  const [url, folder, port] = [new URL(database), scratchFolder(), await freePort()];
  const settings = join(folder, 'pgbouncer.ini');
  chmodSync(folder, 0o755);
  const lines = [
    `[databases]\n* = host=127.0.0.1 port=${url.port} user=${url.username}`,
    `[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = ${port}\nunix_socket_dir =\nauth_type = any`,
    // Few enough that, by transactions, every client meets every connection.
    `pool_mode = ${mode}\ndefault_pool_size = ${mode === 'session' ? 40 : 3}\n`,
  ];
  writeFileSync(settings, lines.join('\n'));
  const child = spawn(findPgBouncer(), [...(isRoot ? ['-u', 'nobody'] : []), settings]);
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (text) => String(text).includes('process up') && resolve());
    child.on('exit', () => reject(new Error('PgBouncer did not start.')));
  });
  url.port = port;
  return { url: url.href, stop: () => child.kill('SIGTERM') && once(child, 'exit') };
}
