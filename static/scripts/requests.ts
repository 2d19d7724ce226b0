// What every request tells the server, and which ones are not sent at all.
import { $ } from './dom.ts';
import { closeRound } from './flyouts.ts';
import { isBackground, isChange, onHtmx } from './htmx.ts';
import { ownVersion, randomName, tab, userId } from './session.ts';

onHtmx('htmx:config:request', ({ ctx }, event) => {
  const { sourceElement: source, request } = ctx;
  request.headers['Ticklist-Tab'] = tab;
  request.headers['Ticklist-User'] = userId;
  request.headers['Ticklist-Version'] = ownVersion;
  if (isBackground(ctx)) request.headers['Ticklist-Background'] = 'true';
  if (isChange(ctx) && source.matches('form.htmx-request')) event.preventDefault();
});

onHtmx('htmx:before:request', ({ ctx }, event) => {
  // A request that was ahead in the queue may have led to another page.
  ctx.request.headers['HX-Current-URL'] = location.href;
  if (ctx.sourceElement.id === 'progress' && !$('form.htmx-request')) event.preventDefault();
});

// A form that has been saved is ready for its next use, though the answer may not render it again.
onHtmx('htmx:finally:request', ({ ctx }) => {
  const form = ctx.sourceElement;
  if (!isChange(ctx) || ctx.response?.status !== 200 || !(form instanceof HTMLFormElement)) return;
  form.reset();
  if (!form.closest('.filter-bar')) closeRound(form);
  $('[name=submissionKey]', form)?.setAttribute('value', `${userId}.${randomName()}`);
});
