// Choosing one of the lists, labels or members that the server offers for a `#`, an `@` or a `+`,
// or one of a list's earlier todos, which is then added at once.
import { $, $$, on } from '../dom.ts';
import { onHtmx } from '../htmx.ts';
import { isLine, LINE, preview } from './line.ts';

const OFFER = '#quick-add-offers li';

function choose(line: HTMLElement, chosen: HTMLElement | undefined): void {
  for (const offer of $$(OFFER)) offer.ariaSelected = String(offer === chosen);
  if (chosen) line.setAttribute('aria-activedescendant', chosen.id);
  else line.removeAttribute('aria-activedescendant');
}

function close(line: HTMLElement): void {
  choose(line, undefined);
  for (const offer of $$(OFFER)) offer.remove();
}

function take(line: HTMLInputElement, { textContent: name, dataset }: HTMLElement): void {
  if (dataset.adds) {
    line.value = dataset.adds;
    close(line);
    return line.form?.requestSubmit();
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
  const [offer, line] = [target.closest<HTMLElement>(OFFER), $<HTMLInputElement>(LINE)];
  if (offer && line) take(line, offer);
});

on('input', (event, line) => event.isTrusted && line.matches(LINE) && choose(line, undefined));

// Enter adds the todo, unless the arrows have chosen an offer.
on('keydown', (event, line) => {
  const offers = $$(OFFER);
  if (!isLine(line)) return;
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
