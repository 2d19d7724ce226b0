// A line is cleared at once, so that the next can be typed, and comes back if it was not saved.
import { $ } from './dom.ts';
import { type Exchange, isChange, onHtmx } from './htmx.ts';

const sent = new WeakMap<Exchange, { line: HTMLInputElement; text: string }>();

onHtmx('htmx:config:request', ({ ctx }, event) => {
  const line = isChange(ctx) && $<HTMLInputElement>('[data-clears]', ctx.sourceElement);
  if (!line || event.defaultPrevented) return;
  sent.set(ctx, { line, text: line.value });
  line.value = '';
  $('.chips', ctx.sourceElement)?.replaceChildren();
});

onHtmx('htmx:finally:request', ({ ctx }) => {
  const { line, text } = sent.get(ctx) ?? {};
  const source = ctx.sourceElement;
  if (ctx.response?.status === 200) {
    if (isChange(ctx) && !line && source instanceof HTMLFormElement) source.reset();
  } else if (line && line.value !== text) {
    line.value = `${text} ${line.value}`.trim();
  }
});
