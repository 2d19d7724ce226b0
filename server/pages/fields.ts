import type { Form } from './page.ts';

type Value = string | number | boolean | null | undefined;

/** An attribute that is false, null or undefined is left out, and one that is true has no value. */
export type Attributes = Record<string, Value>;

/** The parameters of the `ui.field` macro. */
interface Field {
  form: Form;
  name: string;
  label: string;
  /** An input's type, or 'textarea'. With `choices` the field is a select. */
  type?: string;
  choices?: [value: Value, text: string][];
  hint?: string;
  required?: boolean;
  /** Only screen readers get the label. */
  quiet?: boolean;
  attrs?: Attributes;
}

interface FieldView {
  id: string;
  value: string;
  error: string | undefined;
  attributes: Attributes;
  choices: { value: Value; text: string; isSelected: boolean }[] | undefined;
}

export function presentField(field: Field): FieldView {
  const { form, name, type = 'text', choices, attrs } = field;
  const [id, error] = [`${form.id}-${name}`, form.errors[name]];
  const value = String((form.values[name] as Value) ?? '');
  const isInput = !choices && type !== 'textarea';
  const attributes: Attributes = {
    id,
    name,
    required: field.required,
    'aria-invalid': error && 'true',
    'aria-describedby': error || field.hint ? `${id}-note` : undefined,
    ...attrs,
    autofocus: form.firstError ? name === form.firstError : !form.isConflict && attrs?.autofocus,
    type: isInput && type,
    value: isInput && type !== 'file' && value,
    dir: isInput && type === 'text' && 'auto',
  };
  return {
    id,
    value,
    error,
    attributes,
    choices: choices?.map(([own, text]) => ({ value: own, text, isSelected: `${own}` === value })),
  };
}
