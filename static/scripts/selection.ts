// Choosing several rows, and the bar that changes them.
import { $, $$, on } from './dom.ts';
import { FIELDS } from './typing.ts';

on('click', (_event, target) => {
  if (!target.matches('[data-select-all]')) return;
  for (const box of $$<HTMLInputElement>('[name=ids]:enabled')) box.checked = true;
});

// Enter in one of the bar's fields presses the button beside it.
on('keydown', ({ key, isComposing }, target) => {
  if (key !== 'Enter' || isComposing || !target.matches(`#bulk-form :is(${FIELDS})`)) return;
  $('button', target.closest('.inline'))?.click();
});
