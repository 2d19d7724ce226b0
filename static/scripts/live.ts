// When the server says that something has changed, the page fetches its own address again.
import { $, $$, here } from './dom.ts';
import { contentOf, type Exchange, htmx, onHtmx } from './htmx.ts';
import { complain } from './notices.ts';
import { hasTyping } from './typing.ts';

const { morphSkip } = htmx.config;
const isRefresh = (ctx: Exchange): boolean => ctx.sourceElement.id === 'refresh';
let isQueued = false;
let retry: number | undefined;

function refresh(): void {
  if (isQueued || !$('#refresh')) return;
  isQueued = true;
  htmx.trigger('#refresh', 'refresh');
}

document.addEventListener('changed', refresh);

document.addEventListener('htmx:sse:error', (event) => {
  if ((event as CustomEvent).detail.status === 401) $('#live')?.remove();
});

onHtmx('htmx:before:request', ({ ctx }, event) => {
  if (ctx.sourceElement.id === 'live' && document.hidden) event.preventDefault();
  if (!isRefresh(ctx)) return;
  // A request that was ahead in the queue may have led to another page.
  isQueued = false;
  ctx.request.action = here();
  if (!$('[data-live]')) event.preventDefault();
});

// A refresh leaves alone every form that can be typed in, and ticked rows that slid to the next page.
onHtmx('htmx:before:swap', ({ ctx, tasks }) => {
  if (!isRefresh(ctx)) return;
  const fresh = contentOf(tasks);
  const rows = $('[rel=next]', fresh) ? $$('#todos > .row') : [];
  const beyond = rows.slice(rows.findLastIndex((row) => fresh?.getElementById(row.id)) + 1);
  for (const row of beyond) if ($(':checked', row)) $('#todos', fresh)?.append(row.cloneNode(true));
  htmx.config.morphSkip = `${morphSkip}, form:is(.inline, .stack, .filters), main:has([name=ids]:checked) .bulk`;
});

onHtmx('htmx:finally:request', ({ ctx }) => {
  const status = ctx.response?.status ?? 503;
  if (ctx.sourceElement.id === 'live' && status === 401) ctx.sourceElement.remove();
  if (!isRefresh(ctx)) return;
  htmx.config.morphSkip = morphSkip;
  clearTimeout(retry);
  if (status >= 500 && $('[data-live]')) retry = setTimeout(refresh, 2000);
  if (status !== 404) return;
  if (!$$('main form').some(hasTyping)) return location.reload();
  complain('This has been deleted, or is no longer shared with you.');
});
