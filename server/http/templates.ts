import { join } from 'node:path';
import nunjucks from 'nunjucks';
import { root } from '../root.ts';
import { renderMarkdown } from '../text/markdown.ts';
import { counted } from '../text/phrases.ts';
import { fingerprinted } from './assets.ts';

const loader = new nunjucks.FileSystemLoader(join(root, 'templates'));

/** Named records as a select's options, after one for "none" if that has words. */
function options(records: Record<string, unknown>[], none?: string, key = 'id'): unknown[][] {
  const pairs = records.map((record) => [record[key], record.name]);
  return none ? [['', none], ...pairs] : pairs;
}

const environment = new nunjucks.Environment(loader, { trimBlocks: true, lstripBlocks: true })
  .addGlobal('asset', fingerprinted)
  .addFilter('options', options)
  .addFilter('counted', counted)
  .addFilter('markdown', (text: string) => new nunjucks.runtime.SafeString(renderMarkdown(text)));

export function render(template: string, context: object): string {
  return environment.render(`${template}.njk`, context);
}
