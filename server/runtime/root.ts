import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const parent = dirname(dirname(import.meta.dirname));

/** The package's folder, whether this runs from source or from `dist/`. */
export const root: string = existsSync(join(parent, 'package.json')) ? parent : dirname(parent);

export const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')) as {
  version: string;
};
