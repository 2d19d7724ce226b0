// How one member likes a list's page, and what they have folded on it. Others see none of this.
import sql from 'sql-template-tag';
import type { Reader, Transaction } from '../../database/database.ts';
import type { ListRow } from '../lists.ts';
import type { SORTS } from './filter.ts';

export const LAYOUTS = ['list', 'board'] as const;

export interface Display {
  layout: (typeof LAYOUTS)[number];
  sortBy: (typeof SORTS)[number];
  orderBy: 'asc' | 'desc';
  showDone: boolean;
}

const usual: Display = { layout: 'list', sortBy: 'position', orderBy: 'asc', showDone: true };

export function displayOf({ display }: Pick<ListRow, 'display'>): Display {
  return { ...usual, ...JSON.parse(display ?? '{}') };
}

export type Foldable = 'todo' | 'section';

export async function foldedAmong(
  db: Reader,
  userId: number,
  subject: Foldable,
  ids: number[],
): Promise<Set<number>> {
  if (ids.length === 0) return new Set();
  const rows = await db.query<{ id: number }>(sql`
    select subject_id as id from folds
    where user_id = ${userId} and subject = ${subject} and subject_id in ${db.dialect.anyOf(ids)}`);
  return new Set(rows.map(({ id }) => id));
}

export async function setFolded(
  tx: Transaction,
  userId: number,
  subject: Foldable,
  id: number,
  isFolded: boolean,
): Promise<void> {
  await tx.query(
    isFolded
      ? sql`insert into folds (user_id, subject, subject_id) values (${userId}, ${subject}, ${id}) on conflict do nothing`
      : sql`delete from folds where user_id = ${userId} and subject = ${subject} and subject_id = ${id}`,
  );
}
