// A list that reuses its todos holds the most used in its page. They are offered from there at once,
// and with no network. The server's offers, which come from all of them, then take their place.
import { $, $$, elementFrom, on } from '../dom.ts';
import { folded } from './fold.ts';
import { isLine } from './line.ts';

const MOST_OFFERS = 6;

function offerFor({ value, label }: HTMLOptionElement, at: number): HTMLElement {
  const offer = elementFrom(
    `<li id=earlier-${at + 1} class=i-repeat role=option><bdi></bdi><small></small>`,
  );
  offer.dataset.adds = value;
  $('bdi', offer)?.append(value);
  $('small', offer)?.append(label);
  return offer;
}

// Without the script the browser offers them itself, and would now do so on top of these.
for (const name of ['focusin', 'beforeinput'] as const)
  on(name, (_event, line) => isLine(line) && line.removeAttribute('list'));

on('input', (event, line) => {
  if (!isLine(line) || !event.isTrusted || !$('#earlier-todos')) return;
  const typed = folded(line.value);
  const found = $$<HTMLOptionElement>('#earlier-todos option').filter(
    ({ value }) => typed && ` ${folded(value)}`.includes(` ${typed}`),
  );
  $('#quick-add-offers')?.replaceChildren(...found.slice(0, MOST_OFFERS).map(offerFor));
});
