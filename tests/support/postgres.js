// A throwaway PostgreSQL server on loopback. Runs on Node 20.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { installDebianPackage, isRoot, onPath } from './programs.js';

function findPrograms() {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => b - a) : [];
  const initdb = [
    onPath('initdb'),
    ...versions.map((version) => join(debian, version, 'bin/initdb')),
  ];
  const found = initdb.find((path) => path && existsSync(path));
  return found && dirname(found);
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Tests kill Ticklist, never the machine, so only the benchmark needs a `durable` server. */
export async function startPostgres({ durable = false } = {}) {
  const programs = findPrograms() ?? (installDebianPackage('postgresql') && findPrograms());
  if (!programs) throw new Error('PostgreSQL was not found. Install it, and put initdb on PATH.');
  const folder = mkdtempSync(join(tmpdir(), 'ticklist-postgres-'));
  // PostgreSQL refuses to run as root.
  const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  const user = isRoot ? { uid: idOf('-u'), gid: idOf('-g') } : {};
  if (isRoot) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) =>
    execFileSync(join(programs, program), ['-D', 'data', ...args], {
      ...user,
      cwd: folder,
      stdio: ['ignore', 'ignore', 2],
    });
  const port = await freePort();
  const options = `-h 127.0.0.1 -p ${port} -k ${folder} -c fsync=${durable} -c max_connections=200`;
  const start = () => run('pg_ctl', 'start', '--wait', '--log', 'log', '-o', options);
  const stop = () => run('pg_ctl', 'stop', '--wait', '--mode', 'immediate');
  run(
    'initdb',
    '--username=ticklist',
    '--auth=trust',
    '--encoding=UTF8',
    '--no-locale',
    '--no-sync',
  );
  start();
  function remove() {
    if (existsSync(join(folder, 'data/postmaster.pid'))) stop();
    rmSync(folder, { recursive: true, force: true });
  }
  return { url: `postgres://ticklist@127.0.0.1:${port}/postgres`, start, stop, remove };
}
