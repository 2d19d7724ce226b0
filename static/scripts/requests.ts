// What every request tells the server, and which ones are not sent at all.
import { $, here } from './dom.ts';
import { isBackground, isChange, onHtmx } from './htmx.ts';

const tab = Math.random().toString(36).slice(2);

onHtmx('htmx:config:request', ({ ctx }, event) => {
  const { sourceElement: source, request } = ctx;
  request.headers['Ticklist-Tab'] = tab;
  if (isBackground(ctx)) request.headers['Ticklist-Background'] = 'true';
  if (source.id === 'undo-last') (request.body as FormData).set('returnTo', here());
  const hasNextLine = $<HTMLInputElement>('[data-clears]', source)?.value;
  if (isChange(ctx) && source.matches('.htmx-request') && !hasNextLine) event.preventDefault();
});

onHtmx('htmx:before:request', ({ ctx }, event) => {
  if (ctx.sourceElement.id === 'progress' && !$('form.htmx-request')) event.preventDefault();
});
