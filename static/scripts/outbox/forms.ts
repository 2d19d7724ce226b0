// A form that is `data-outbox` is not posted. What it asks for becomes a pending change.
import { $, $$, focused, on } from '../dom.ts';
import { closeRound } from '../flyouts.ts';
import { closeMenu, slotOf } from '../menu/menu.ts';
import { move } from '../order/moves.ts';
import { MOVABLE } from '../order/outline.ts';
import { forgetKey } from '../parts/keys.ts';
import { neighboursOf, passFocus } from '../row-focus.ts';
import { changeOf } from './form-changes.ts';
import { add } from './store.ts';

/** Ready for the next line at once. One that came back refused has text as its default. */
function clear(form: HTMLFormElement): void {
  form.closest('.toast')?.remove();
  if (form.matches('.row-form')) return;
  form.reset();
  for (const line of $$<HTMLInputElement>('[data-line]', form)) line.value = line.defaultValue = '';
  for (const error of $$('.field-error, [role=alert], .adder-aid > * > *', form)) {
    forgetKey(error);
    error.remove();
  }
  $('[aria-invalid]', form)?.removeAttribute('aria-invalid');
}

on('submit', (event, form) => {
  if (!(form instanceof HTMLFormElement) || !form.matches('[data-outbox]')) return;
  event.preventDefault();
  const [, field, value = ''] =
    /\?(move|sectionId)=(\w+)$/.exec(event.submitter?.getAttribute('name') ?? '') ?? [];
  const moved = slotOf(event.submitter)?.closest<HTMLElement>(MOVABLE);
  const change = changeOf(form, event.submitter);
  closeMenu();
  closeRound(form);
  // A row that is sent far away does not take the user along.
  if (moved?.matches('.row') && /^(top|bottom|\d+)$/.test(value))
    passFocus(focused(), neighboursOf(moved));
  if (field && moved) return move(moved, field, value);
  if (change.text?.trim() === '') return $('[data-line]', form)?.focus();
  clear(form);
  add(change);
});
