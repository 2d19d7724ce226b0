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

export function columnsOf(row: object): string {
  return Object.keys(row).join().replaceAll(/[A-Z]/g, '_$&').toLowerCase();
}

export function marksFor(row: object): string {
  return Object.keys(row).fill('?').join();
}

/** Inserts rows that all have the same fields in the same order. */
export async function insert({ run }: Session, table: string, rows: object[]): Promise<void> {
  if (!rows[0]) return;
  const marks = rows.map((row) => `(${marksFor(row)})`).join();
  await run(
    `insert into ${table} (${columnsOf(rows[0])}) values ${marks}`,
    rows.flatMap(Object.values),
  );
}
