import sql from 'sql-template-tag';
import type { Reader, Transaction } from '../../database/database.ts';
import { invalid, notFound } from '../../runtime/errors.ts';
import { MyLists } from '../../store/lists.ts';
import { digest } from '../../text/secrets.ts';

const MOST_FEEDS = 100;

export interface FeedRow {
  id: number;
  /** Null for all lists. */
  listId: number | null;
  createdAt: number;
}

const feedColumns = sql`id, list_id as "listId", created_at as "createdAt"`;

export function feedsOf(db: Reader, userId: number): Promise<FeedRow[]> {
  return db.query(sql`select ${feedColumns} from feeds where user_id = ${userId} order by id`);
}

export async function addFeed(
  tx: Transaction,
  userId: number,
  { listId, createdAt, secret }: Omit<FeedRow, 'id'> & { secret: string },
): Promise<FeedRow> {
  if (listId !== null) (await MyLists.load(tx, userId)).toRead(listId);
  if ((await feedsOf(tx, userId)).length >= MOST_FEEDS)
    throw invalid({ listId: `You have ${MOST_FEEDS} feeds. Revoke one first.` });
  const [feed] = await tx.query<FeedRow>(sql`
    insert into feeds (user_id, list_id, secret_hash, created_at)
    values (${userId}, ${listId}, ${digest(secret)}, ${createdAt}) returning ${feedColumns}`);
  return feed!;
}

export async function revokeFeed(tx: Transaction, userId: number, id: number): Promise<void> {
  const gone = await tx.query(
    sql`delete from feeds where id = ${id} and user_id = ${userId} returning id`,
  );
  if (gone.length === 0) throw notFound('feed');
}
