// Installs and compiles a clone, each only when its inputs changed. It runs before anything is
// installed, so it is plain JavaScript for Node 20 with no dependencies.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const installStamp = join(root, 'node_modules/.ticklist-stamp');
const buildStamp = join(root, 'dist/.stamp');

function digest(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(file).update(readFileSync(join(root, file)));
  return hash.digest('hex');
}

const lockDigest = () => digest(['package-lock.json']);
const stamped = (stamp, value) => existsSync(stamp) && readFileSync(stamp, 'utf8') === value;

// Progress goes to standard error, so that `npm start -- export > file` holds only the export.
function run(what, command, args, options) {
  console.error(`${what}…`);
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

export function ensureInstalled() {
  if (stamped(installStamp, lockDigest())) return;
  const flags = [
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ];
  run('Installing', 'npm', ['ci', ...flags], { shell: process.platform === 'win32' });
  writeFileSync(installStamp, lockDigest());
}

export function ensureBuilt() {
  const sources = ['server', 'entities'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((file) => /\.(ts|json)$/.test(file))
      .map((file) => join(folder, file)),
  );
  const wanted = digest(['tsconfig.json', 'package.json', ...sources.sort()]);
  if (stamped(buildStamp, wanted)) return;
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  run('Building', process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck']);
  writeFileSync(buildStamp, wanted);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (process.argv.includes('--install')) {
    ensureInstalled();
  } else {
    // As npm's `prepare` step, which follows an install by hand.
    if (['ci', 'install'].includes(process.env.npm_command))
      writeFileSync(installStamp, lockDigest());
    else ensureInstalled();
    ensureBuilt();
  }
}
