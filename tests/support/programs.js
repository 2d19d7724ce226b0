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

/** Chromium without its windows and menus, which opens a page in a third of the time. */
const SHELL = 'chromium-headless-shell';

export async function findChromium() {
  const { chromium } = await import('playwright');
  const find = () =>
    onPath(SHELL, 'chromium', 'chromium-browser', 'google-chrome') ??
    [chromium.executablePath()].find(existsSync);
  if (process.env.TICKLIST_CHROMIUM) return process.env.TICKLIST_CHROMIUM;
  if (!onPath(SHELL) && !installDebianPackage(SHELL) && !find()) {
    const install = ['node_modules/playwright/cli.js', 'install', 'chromium'];
    spawnSync(process.execPath, install, { stdio: 'inherit' });
  }
  if (!find()) throw new Error('No Chromium was found. Install it, or set TICKLIST_CHROMIUM.');
  return find();
}
