import { $, $$ } from './dom.ts';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export const FIELDS = 'input:not([type=checkbox]), textarea, select';

function isEdited(field: Field): boolean {
  if (!(field instanceof HTMLSelectElement)) return field.value !== field.defaultValue;
  const given = [...field.options].findIndex((option) => option.defaultSelected);
  return field.selectedIndex !== Math.max(0, given);
}

/** A form that came back with an error starts out with text that is not saved. */
export function hasTyping(form: Element): boolean {
  return $('[aria-invalid], [role=alert]', form) !== null || $$<Field>(FIELDS, form).some(isEdited);
}
