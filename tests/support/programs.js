// Finds the programs that the tests need, and installs them where it may. Runs on Node 20.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const isRoot = process.getuid?.() === 0;

/** False when this is not Debian as root, or the install fails. */
export function installDebianPackage(name) {
  if (!isRoot || !onPath('apt-get')) return false;
  console.log(`Installing ${name}…`);
  const options = {
    stdio: ['ignore', 'ignore', 'inherit'],
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  };
  spawnSync('apt-get', ['update'], options);
  return (
    spawnSync('apt-get', ['install', '-y', '--no-install-recommends', name], options).status === 0
  );
}

export async function findChromium() {
  const { chromium } = await import('playwright');
  const find = () =>
    onPath('chromium', 'chromium-browser', 'google-chrome') ??
    [chromium.executablePath()].find(existsSync);
  const found = process.env.TICKLIST_CHROMIUM || find();
  if (found) return found;
  if (!installDebianPackage('chromium')) {
    const install = ['node_modules/playwright/cli.js', 'install', 'chromium'];
    spawnSync(process.execPath, install, { stdio: 'inherit' });
  }
  if (!find()) throw new Error('No Chromium was found. Install it, or set TICKLIST_CHROMIUM.');
  return find();
}
