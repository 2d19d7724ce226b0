import { endOfDay } from '../calendar/zones.ts';
import { fillLateValues } from '../pages/late-values.ts';
import { Page, type RejectedForm } from '../pages/page.ts';
import { render, type TemplateData } from '../pages/templates.ts';
import type { Shown } from './answers.ts';
import { heldKeys, wantedBy } from './request-headers.ts';
import type { PublicRequest } from './request.ts';
import { sendMarkup } from './send.ts';

/** Gives the layout what stands around every page's content. */
export type LayoutData = (request: PublicRequest) => Promise<TemplateData>;

/** Renders a page: whole, as a fragment for htmx, or as only those parts that the asking page lacks. */
export async function sendPage(
  request: PublicRequest,
  shown: Shown<unknown>,
  { rejected, layoutData }: { rejected?: RejectedForm; layoutData?: LayoutData },
): Promise<void> {
  const { ctx, config, user, path, url, notice, moment } = request;
  const page = Object.assign(new Page(config, user, path, url), { notice, rejected });
  const isFragment = wantedBy(ctx) === 'fragment';
  const keys = isFragment ? heldKeys(ctx) : '';
  const dayLeft = endOfDay(moment.today, moment.zone) + 1 - moment.now;
  // A patch may have no content at all, which must not empty the page.
  if (keys)
    ctx.set({ 'HX-Reswap': 'outerMorph swapEmpty:false', 'Ticklist-Day-Left': `${dayLeft}` });
  const data = await shown.data?.(page);
  const html = render(shown.template, {
    ...(await layoutData?.(request)),
    ...data,
    title: shown.title,
    isFragment,
    isPatch: keys !== '',
    layout: isFragment ? 'fragment.njk' : 'layout.njk',
    page,
  });
  const { parts } = page;
  parts.lateValues.set('receivedAt', `${ctx.state.receivedAt}`).set('dayLeft', `${dayLeft}`);
  sendMarkup(
    ctx,
    fillLateValues(keys ? parts.patch(html, keys) : parts.whole(html), parts.lateValues),
  );
}
