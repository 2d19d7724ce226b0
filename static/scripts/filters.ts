// The filter form's address holds only what is chosen, and the form follows a chip that is removed.
import { $$, on } from './dom.ts';
import { onHtmx } from './htmx.ts';

onHtmx('htmx:config:request', ({ ctx: { sourceElement, request } }) => {
  const { body } = request;
  if (!sourceElement.closest('.filters[role=search]') || !(body instanceof FormData)) return;
  for (const [name, value] of Array.from(body)) if (value === '') body.delete(name);
  if (body.get('orderBy') === 'asc' && !body.has('sortBy')) body.delete('orderBy');
});

// A field that the user has set no longer follows its markup.
onHtmx('htmx:after:swap', ({ ctx }) => {
  const { sourceElement: source } = ctx;
  if (source.matches('.applied > *'))
    for (const form of $$<HTMLFormElement>('.filters')) form.reset();
});

// Enter applies a filter, also after a suggestion was taken, which a browser counts as no change.
on('keydown', (event, field) => {
  if (event.key !== 'Enter' || event.isComposing || !field.matches('input[name=filter]')) return;
  event.preventDefault();
  field.dispatchEvent(new Event('change', { bubbles: true }));
});
