import type { Page } from './page.ts';
import { withKeys } from './parts.ts';
import { remembered } from './remembered.ts';
import { type Cut, cutAtSlots, keptBytes } from './slots.ts';
import type { PublicVisit, Visit } from './visit.ts';

interface Drawing {
  draw: () => Promise<string>;
  /** Those that the asking page holds. With any, it gets only what it lacks. */
  keys: string;
  /** The template and all its own data, if the page's frame may be kept. */
  name: string | undefined;
}

const bytesOf = (kept: Cut | string): number =>
  [kept].flat().reduce((sum, piece) => sum + piece.length, 0);

/** A page's frame, which is all of it but its rows and its other slots. */
export async function drawPage(
  visit: PublicVisit,
  page: Page,
  { draw, keys, name }: Drawing,
): Promise<Cut> {
  const isKept = name && visit.user && !page.notice && !page.draft;
  function frame<Frame extends Cut | string>(make: () => Promise<Frame>): Promise<Frame> {
    if (!isKept) return make();
    const whole = JSON.stringify([visit.url, visit.user, visit.moment.today]) + name;
    return remembered(visit as Visit, whole, make, bytesOf);
  }
  if (keys) return cutAtSlots(page.parts.patch(await frame(draw), keys));
  return frame(async () => cutAtSlots(withKeys(await draw()), isKept ? keptBytes : undefined));
}
