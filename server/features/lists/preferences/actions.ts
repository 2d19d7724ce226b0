import sql from 'sql-template-tag';
import type { Transaction } from '../../../database/database.ts';
import { type Display, displayOf } from '../../../store/listing/display.ts';
import { MyLists } from '../../../store/lists.ts';

/** What the input leaves out stays as it is. */
export async function chooseDisplay(
  tx: Transaction,
  userId: number,
  listId: number,
  input: Partial<Display>,
): Promise<Display> {
  const list = (await MyLists.load(tx, userId)).toRead(listId);
  const given = Object.entries(input).filter(([, value]) => value !== undefined);
  const display = { ...displayOf(list), ...Object.fromEntries(given) };
  await tx.query(sql`
    update memberships set display = ${JSON.stringify(display)}
    where user_id = ${userId} and list_id = ${listId}`);
  return display;
}
