// Tries the committed tree the three ways that people get it, on the machine's own Node.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { test } from 'node:test';
import { root, runCommand, startProcess } from '../support/command.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

for (const name of Object.keys(process.env))
  if (/^npm_(package|command|lifecycle|config_(local_)?prefix)/.test(name))
    delete process.env[name];
process.env.PATH = process.env.PATH.split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, stdio: 'pipe' });

async function checkServes(t, command, cwd) {
  const { api, stop } = await startProcess(t, scratchFile(), { command, cwd });
  await api.ok('POST', '/todos/quick', { text: 'Installed' });
  assert.match((await api.browser.get('/todos')).text, /Installed/);
  for (const path of ['/style.css', '/ticklist.js', '/htmx.min.js', '/icon.svg'])
    assert.equal((await api.get(path)).status, 200);
  assert.deepEqual(await stop(), [0, null]);
}

async function checkInstalls(t, source) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'package.json'), '{}');
  run(folder, 'npm', 'install', '--prefer-offline', source);
  const command = [join(folder, 'node_modules/.bin/ticklist')];
  assert.match((await runCommand(['--version'], { command })).stdout, /^\d+\.\d+\.\d+\n$/);
  await checkServes(t, command, folder);
}

test('a fresh clone starts with npm start alone, and its tarball installs', async (t) => {
  const clone = scratchFolder();
  run(root, 'git', 'clone', '--quiet', root, clone);
  const start = () => runCommand(['start', '--', '--help'], { command: ['npm'], cwd: clone });
  const first = await start();
  assert.match(first.stdout, /Usage: ticklist/, first.stderr);
  assert.doesNotMatch((await start()).stderr, /Installing|Building/);
  await checkServes(t, ['node', 'server/start.js'], clone);
  run(clone, 'npm', 'pack');
  await checkInstalls(
    t,
    join(
      clone,
      readdirSync(clone).find((name) => name.endsWith('.tgz')),
    ),
  );
});

test('it installs from a git URL', (t) => checkInstalls(t, `git+file://${root}`));
