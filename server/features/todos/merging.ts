import { hash } from 'node:crypto';
import type { Form } from '../../http/page.ts';

type Values = Record<string, unknown>;

/** Of a value as a browser would send it back, line ends aside. */
function fingerprint(value: unknown): string {
  const text = String((value as string | number | null) ?? '').replaceAll('\r\n', '\n');
  return hash('sha256', text, 'base64url').slice(0, 8);
}

/** Goes with the edit form, and tells afterwards which fields the user touched. */
export function fingerprints(values: Values): string {
  return Object.values(values).map(fingerprint).join('.');
}

/** A stale edit on top of the saved version: each field that the user left alone is brought up to date. */
export function rebased(form: Form, saved: Values): Form {
  const opened = String(form.draft?.values.opened).split('.');
  const untouched = Object.entries(saved).filter(
    ([name], at) => fingerprint(form.values[name]) === opened[at],
  );
  const { version } = saved;
  return {
    ...form,
    values: {
      ...form.values,
      ...Object.fromEntries(untouched),
      version,
      opened: fingerprints(saved),
    },
  };
}
