// A field above a long run of choices leaves only those that hold what is typed in it.
import { $, $$, on } from '../dom.ts';
import { onHtmx } from '../htmx.ts';

/** Without accents or letter case. */
export const plain = (text: string): string =>
  text.slice(0, 200).normalize('NFD').replaceAll(/\p{M}/gu, '').toLowerCase().trim();

const choicesOf = (field: Element): HTMLElement[] =>
  $$('.choices > button', field.closest('.panel'));

function narrow(field: HTMLInputElement): void {
  const wanted = plain(field.value);
  for (const choice of choicesOf(field))
    choice.hidden = !plain(choice.textContent).includes(wanted);
}

function narrowAll(): void {
  for (const field of $$<HTMLInputElement>('.narrows')) narrow(field);
}

on('input', (_event, field) => field.matches('.narrows') && narrowAll());
on('reset', () => setTimeout(narrowAll));
onHtmx('htmx:after:swap', narrowAll);

// A field with no form of its own has nothing to send, so Enter takes the first choice that is left.
on('keydown', ({ key, isComposing }, field) => {
  if (key !== 'Enter' || isComposing || !field.matches('.panel > .narrows:not(:placeholder-shown)'))
    return;
  $('.choices > button:not([hidden])', field.parentElement)?.click();
});
