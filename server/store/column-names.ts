import { raw, type Sql } from 'sql-template-tag';

/** A field's column, as the ORM names it. */
export function columnOf(field: string): string {
  return field.replaceAll(/[A-Z]/g, '_$&').toLowerCase();
}

/** What follows `select` to read these fields under their own names, some by another expression. */
export function columnsFor(fields: readonly string[], instead: Record<string, string> = {}): Sql {
  const columns = fields.map((field) => `${instead[field] ?? columnOf(field)} as "${field}"`);
  return raw(columns.join(', '));
}
