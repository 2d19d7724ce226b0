export interface Session {
  run: <Row = never>(text: string, values?: unknown[]) => Promise<Row[]>;
  /** Added to a subtodo's old id, to give its id as a todo. */
  offset: number;
}

// Stored todos stand in the order of their ids. "j" says that a whole number of ten digits follows.
export function positionOf(id: number): string {
  return `j${String(id).padStart(10, '0')}`;
}

export function positionSql(id: string): string {
  return `'j' || substr(cast(10000000000 + ${id} as text), 2)`;
}

/** Inserts rows that all have the same columns, in one statement. */
export async function insert(
  { run }: Session,
  table: string,
  rows: Record<string, unknown>[],
): Promise<void> {
  const names = Object.keys(rows[0] ?? {});
  if (names.length === 0) return;
  const columns = names.map((name) => name.replaceAll(/[A-Z]/g, '_$&').toLowerCase());
  const marks = rows.map(() => `(${names.map(() => '?').join()})`);
  const values = rows.flatMap((row) => names.map((name) => row[name]));
  await run(`insert into ${table} (${columns.join()}) values ${marks.join()}`, values);
}
