// An answer that nobody is waiting for leaves alone the forms that hold something unsaved. The
// layout tells htmx to morph nothing that is `data-typed`.
import { $, $$ } from '../dom.ts';
import type { Task } from '../htmx.ts';
import { hasTyping } from '../typing.ts';
import { forgetKey } from './keys.ts';

export function protectTyping(tasks: Task[]): void {
  for (const { target } of tasks) {
    for (const form of $$('form:not(.row-form, [data-editor])', target)) {
      if (hasTyping(form) || $('.secret', form)) form.dataset.typed = '';
    }
  }
}

/** The part round such a form has been given a key that its markup does not match. */
export function unprotectTyping(): void {
  for (const form of $$('form[data-typed]')) {
    delete form.dataset.typed;
    forgetKey(form);
  }
}
