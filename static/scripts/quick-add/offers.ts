// Choosing one of the lists, labels or members that the server offers for a `#`, an `@` or a `+`,
// one of a list's earlier todos, which is then added at once, or a term for the end of a filter.
import { $, $$, byId, on } from '../dom.ts';
import { onHtmx } from '../htmx.ts';
import { isLine, preview } from './line.ts';

const offersOf = (line: Element): HTMLElement[] =>
  $$('li', byId(line.getAttribute('aria-controls') ?? ''));

const hasOffers = (target: Element): target is HTMLInputElement =>
  target.matches('input[aria-autocomplete]');

function choose(line: HTMLElement, chosen: HTMLElement | undefined): void {
  for (const offer of offersOf(line)) offer.ariaSelected = String(offer === chosen);
  if (chosen) line.setAttribute('aria-activedescendant', chosen.id);
  else line.removeAttribute('aria-activedescendant');
}

function close(line: HTMLElement): void {
  choose(line, undefined);
  for (const offer of offersOf(line)) offer.remove();
}

function take(line: HTMLInputElement, { textContent: name, dataset }: HTMLElement): void {
  if (dataset.adds) {
    line.value = dataset.adds;
    close(line);
    return line.form?.requestSubmit();
  }
  if (dataset.fills) {
    line.value = dataset.fills;
    return close(line);
  }
  const caret = line.selectionStart ?? 0;
  const start = line.value.lastIndexOf(name.charAt(0), caret - 1);
  const end = caret + (/^\S* ?/.exec(line.value.slice(caret))?.[0].length ?? 0);
  if (start >= 0) line.setRangeText(`${name} `, start, end, 'end');
  close(line);
  preview(line);
}

onHtmx('htmx:config:request', ({ ctx: { sourceElement: line, request } }) => {
  if (isLine(line) && request.body instanceof FormData)
    request.body.set('caret', String(line.selectionStart));
});

on('click', (_event, target) => {
  const offer = target.closest<HTMLElement>('.offers li');
  const line = offer && $<HTMLInputElement>(`[aria-controls=${offer.parentElement!.id}]`);
  if (offer && line) take(line, offer);
});

on('input', (event, line) => event.isTrusted && hasOffers(line) && choose(line, undefined));

// Enter adds the todo, unless the arrows have chosen an offer.
on('keydown', (event, line) => {
  if (!hasOffers(line)) return;
  const offers = offersOf(line);
  if (offers.length === 0 || event.isComposing || event.shiftKey) return;
  const at = offers.findIndex(({ ariaSelected }) => ariaSelected === 'true');
  if (event.key === 'ArrowDown') choose(line, offers[(at + 1) % offers.length]);
  else if (event.key === 'ArrowUp') choose(line, offers.at(Math.max(at, 0) - 1));
  else if (event.key === 'Escape') close(line);
  else if (event.key === 'Enter' ? at >= 0 : event.key === 'Tab' && !offers[0]?.dataset.adds)
    take(line, offers[Math.max(at, 0)]!);
  else return;
  event.preventDefault();
  event.stopImmediatePropagation();
});
