// The search of everything. Its field is there in the frame of the key, so no letter is missed.
import { $, elementFrom, on } from './dom.ts';
import { htmx, onHtmx } from './htmx.ts';

const isOnResults = (): boolean => location.pathname.endsWith('/search');

export function find(): void {
  const holder = $('[data-finder]');
  if (holder && !$('#finder')) {
    holder.after(elementFrom(holder.dataset.finder ?? ''));
    htmx.process($('#finder')!);
  }
  const field = $<HTMLInputElement>('#finder input');
  field?.focus();
  field?.select();
}

on('click', (event, target) => {
  if (!target.closest('[data-finds]') || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  find();
});

on('focusout', (_event, field) => {
  const isUnused = field.matches('[data-finder] + #finder input:placeholder-shown');
  if (isUnused && !isOnResults()) setTimeout(() => $('#finder')?.remove());
});

on('keydown', (event, field) => {
  if (event.key !== 'ArrowDown' || !field.matches('#finder input')) return;
  event.preventDefault();
  $('main .row a')?.focus();
});

// However much is typed, Back leads to the page where the search began.
onHtmx('htmx:before:request', ({ ctx }) => {
  if (ctx.sourceElement.id === 'finder') ctx[isOnResults() ? 'replace' : 'push'] = 'true';
});
