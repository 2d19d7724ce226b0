import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import nunjucks from 'nunjucks';
import { root } from '../runtime/root.ts';
import { counted } from '../text/strings.ts';
import { fingerprinted, version } from './assets.ts';
import { kept } from './macro-cache.ts';

const folder = join(root, 'templates');
const loader = new nunjucks.FileSystemLoader(folder);

/** Named records as a select's options, after one for "none" if that has words. */
function options(records: Record<string, unknown>[], none?: string, key = 'id'): unknown[][] {
  const pairs = records.map((record) => [record[key], record.name]);
  return none ? [['', none], ...pairs] : pairs;
}

/** For each symbol of the sprite, the markup that shows it. A macro call an icon would slow a list. */
const icons = Object.fromEntries(
  [...readFileSync(join(folder, 'components/sprite.njk'), 'utf8').matchAll(/id="i-(\w+)"/g)].map(
    ([, name]) => [
      name,
      new nunjucks.runtime.SafeString(
        `<svg class="icon" aria-hidden="true"><use href="#i-${name}"/></svg>`,
      ),
    ],
  ),
);

const environment = new nunjucks.Environment(loader, { trimBlocks: true, lstripBlocks: true })
  .addGlobal('asset', fingerprinted)
  .addGlobal('version', version)
  .addGlobal('icons', icons)
  .addGlobal('kept', kept)
  .addFilter('options', options)
  .addFilter('counted', counted);

/** A template's variables. */
export type TemplateData = Record<string, unknown>;

export function render(template: string, context: object): string {
  return environment.render(`${template}.njk`, context);
}
