import { raw, type Sql } from 'sql-template-tag';

/** A field's column, as the ORM names it. */
export function columnOf(field: string): string {
  return field.replaceAll(/[A-Z]/g, '_$&').toLowerCase();
}

/** What follows `select` to read these fields under their own names, some by another expression. */
export function columnsFor(fields: object, instead: Record<string, string> = {}): Sql {
  const columns = Object.keys(fields).map(
    (field) => `${instead[field] ?? columnOf(field)} as "${field}"`,
  );
  return raw(columns.join(', '));
}
