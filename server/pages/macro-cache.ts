import { LRUCache } from 'lru-cache';
import nunjucks from 'nunjucks';

/** Room for those of about 100 pages. */
const drawn = new LRUCache<string, string>({
  maxSize: 3_000_000,
  maxEntrySize: 100_000,
  sizeCalculation: (markup, name) => 100 + markup.length + name.length,
});

/**
 * For a template: what an imported macro drew before from equal arguments, which are all that it
 * can see. So a page after a change need not draw its forms and menus again. The macro must not
 * show the page's notice or hold its rows, as `Page.toJSON` leaves those out.
 */
export function kept(
  name: string,
  macro: (...given: unknown[]) => nunjucks.runtime.SafeString,
  ...given: unknown[]
): nunjucks.runtime.SafeString {
  const key = name + JSON.stringify(given);
  let markup = drawn.get(key);
  // The copy is one piece, where the macro's text is a tree of hundreds.
  if (markup === undefined) drawn.set(key, (markup = structuredClone(macro(...given).toString())));
  return new nunjucks.runtime.SafeString(markup);
}
