// Choosing several rows, and the bar that changes them.
import { $, $$, on } from './dom.ts';
import { onHtmx } from './htmx.ts';
import { onOutboxChange } from './outbox/store.ts';
import { onRelease } from './parts/hold.ts';
import { FIELDS } from './typing.ts';

/** On a phone, the boxes show only in a mode that the user enters. */
let isEntered = false;

function showSelecting(): void {
  isEntered &&= $('#bulk-form') !== null;
  document.body.toggleAttribute('data-selecting', isEntered || $('[name=ids]:checked') !== null);
}

on('change', showSelecting);
// A form is reset only after the event.
on('reset', (_event, form) => {
  if (form.id === 'bulk-form') isEntered = false;
  setTimeout(showSelecting);
});
onHtmx('htmx:after:swap', showSelecting);
onOutboxChange(showSelecting);
onRelease(showSelecting);
addEventListener('pageshow', showSelecting);

on('click', (_event, target) => {
  if (!target.closest('[data-selects]')) return;
  if ('selecting' in document.body.dataset) return $<HTMLFormElement>('#bulk-form')?.reset();
  isEntered = true;
  showSelecting();
});

on('click', (_event, target) => {
  if (!target.matches('[data-select-all]')) return;
  for (const box of $$<HTMLInputElement>('[name=ids]:enabled')) box.checked = true;
  showSelecting();
});

// Enter in one of the bar's fields presses the button beside it.
on('keydown', ({ key, isComposing }, target) => {
  if (key !== 'Enter' || isComposing || !target.matches(`#bulk-form :is(${FIELDS})`)) return;
  $('button', target.closest('.inline'))?.click();
});
