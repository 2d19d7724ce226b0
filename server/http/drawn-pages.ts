import { LRUCache } from 'lru-cache';
import type { Page } from './page.ts';
import { withKeys } from './parts.ts';
import { type Cut, cutAtSlots, keptBytes } from './slots.ts';
import { render } from './templates.ts';

/** The frames of about 150 lists: all of a page but its rows and its slots. */
const cache = new LRUCache<string, Cut | string>({
  maxSize: 5_000_000,
  sizeCalculation: (kept, name) =>
    [kept].flat().reduce((sum, piece) => sum + piece.length, name.length),
});

/**
 * A page, or with `keys` only what a page that holds those lacks. If its data `isPlain`, all of which
 * shows in JSON, that names its frame in the cache. So no cached frame can be stale.
 */
export function drawPage(
  template: string,
  data: object,
  page: Page,
  keys: string,
  isPlain = false,
): Cut {
  const draw = (): string => render(template, { ...data, page });
  function kept<Kept extends Cut | string>(make: () => Kept): Kept {
    const name = JSON.stringify([
      template,
      keys !== '',
      page.url(''),
      page.here,
      page.user,
      page.extras,
      data,
    ]);
    const known = cache.get(name) as Kept | undefined;
    const made = known ?? make();
    if (!known) cache.set(name, made);
    return made;
  }
  const isKept = isPlain && !page.notice && !page.draft;
  if (keys) return cutAtSlots(page.parts.patch(isKept ? kept(draw) : draw(), keys));
  return isKept
    ? kept(() => cutAtSlots(withKeys(draw()), keptBytes))
    : cutAtSlots(withKeys(draw()));
}
