import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A file of other people's, kept beside the project and not in it, and the reason to skip without it. */
export function outsideFile(name) {
  const path = fileURLToPath(new URL(`../../../shared/${name}`, import.meta.url));
  return { path, skip: !existsSync(path) && `../shared/${name} is not here` };
}
