import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from '../runtime/root.ts';

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(join(root, folder)).filter((name) => pattern.test(name));
  return names.map((name) => join(root, folder, name));
}

const files = [
  ...filesIn('static', /\.(png|svg|webmanifest)$/),
  ...filesIn('dist/static', /\.(js|css)$/),
  fileURLToPath(import.meta.resolve('htmx.org/dist/htmx.min.js')),
  // No page loads this, but its address is a released one.
  fileURLToPath(import.meta.resolve('htmx.org/dist/ext/hx-sse.min.js')),
];

/** The static files by their paths. */
export const assets = new Map(
  files.map((file) => [
    `/${basename(file)}`,
    { version: hash('sha256', readFileSync(file)).slice(0, 10), folder: dirname(file) },
  ]),
);

/** A static file's path, which changes whenever the file does. */
export function fingerprinted(path: string): string {
  const asset = assets.get(path);
  if (!asset) throw new Error(`No static file ${path}`);
  return `${path}?v=${asset.version}`;
}

/** What every page loads. */
export const pageAssets = ['/style.css', '/htmx.min.js', '/ticklist.js', '/icon.svg'].map(
  fingerprinted,
);

/** A page that has another version's script or styles must not take in this one's markup. */
export const version = hash('sha256', pageAssets.join()).slice(0, 10);
