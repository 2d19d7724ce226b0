// Reading comments, and storing those of an import or a move. The caller checks that their todo is the user's.
import sql, { bulk, type Sql } from 'sql-template-tag';
import type { Comment } from '../../entities/comment.ts';
import type { Reader, Transaction } from '../database/database.ts';
import { inBatches } from '../runtime/batches.ts';
import { pace } from '../runtime/pace.ts';

const READ_AT_ONCE = 50;

export interface CommentRow extends Pick<Comment, 'id' | 'text' | 'createdAt'> {
  editedAt: number | null;
  /** Null if the author's account is deleted, or the comment was imported. */
  userId: number | null;
  userName: string | null;
  isImported: number;
}

function commentsWhere(db: Reader, where: Sql, order: Sql, limit: number): Promise<CommentRow[]> {
  return db.query(sql`
    select c.id, c.text, c.created_at as "createdAt", c.edited_at as "editedAt", u.id as "userId",
      coalesce(u.name, c.author_name) as "userName",
      case when c.user_id is null then 1 else 0 end as "isImported"
    from comments c left join users u on u.id = c.user_id
    where ${where} and c.deleted_at is null order by ${order} limit ${limit}`);
}

/** The oldest first. */
export function commentsAfter(
  db: Reader,
  todoId: number,
  afterId: number,
  limit: number,
): Promise<CommentRow[]> {
  const where = sql`c.todo_id = ${todoId} and c.id > ${afterId}`;
  return commentsWhere(db, where, sql`c.todo_id, c.id`, limit);
}

export async function* allComments(db: Reader, todoId: number): AsyncGenerator<CommentRow> {
  for (let afterId: number | undefined = 0; afterId !== undefined;) {
    const comments: CommentRow[] = await commentsAfter(db, todoId, afterId, READ_AT_ONCE);
    yield* comments;
    afterId = comments[READ_AT_ONCE - 1]?.id;
  }
}

/** The newest first. */
export function commentsBefore(
  db: Reader,
  todoId: number,
  beforeId: number,
  limit: number,
): Promise<CommentRow[]> {
  const where = sql`c.todo_id = ${todoId} and c.id < ${beforeId}`;
  return commentsWhere(db, where, sql`c.todo_id desc, c.id desc`, limit);
}

/** Nothing for a comment on another todo. */
export async function readComment(
  db: Reader,
  todoId: number,
  id: number,
): Promise<CommentRow | undefined> {
  return (await commentsWhere(db, sql`c.id = ${id} and c.todo_id = ${todoId}`, sql`c.id`, 1))[0];
}

export async function commentersOf(db: Reader, todoId: number): Promise<number[]> {
  const rows = await db.query<{ userId: number }>(sql`
    select distinct user_id as "userId" from comments
    where todo_id = ${todoId} and user_id is not null and deleted_at is null`);
  return rows.map(({ userId }) => userId);
}

/** The texts of these todos' latest comments, up to about so many bytes. */
export async function latestTexts(db: Reader, todoIds: number[], most: number): Promise<string[]> {
  const rows = await db.query<{ text: string }>(sql`
    select text from comments where id in (
      select id from (
        select id, sum(octet_length(text) + 20) over (order by id desc) as total from comments
        where todo_id in ${db.dialect.anyOf(todoIds)} and deleted_at is null
      ) as latest where total <= ${most})
    order by id desc`);
  return rows.map(({ text }) => text);
}

/** Whether one of these todos has a comment that is not the work of this change alone. */
export async function hasLaterComments(
  db: Reader,
  todoIds: number[],
  changeId: number,
): Promise<boolean> {
  const rows = await db.query(sql`
    select 1 from comments
    where todo_id in ${db.dialect.anyOf(todoIds)} and deleted_at is null and change_id <> ${changeId} limit 1`);
  return rows.length > 0;
}

/** Gives a todo those of another's comments that it lacks, and says how many that were. */
export async function copyComments(
  tx: Transaction,
  fromId: number,
  toId: number,
  changeId: number,
): Promise<number> {
  const rows = await tx.query(sql`
    insert into comments (todo_id, user_id, author_name, text, created_at, edited_at, change_id)
    select cast(${toId} as bigint), user_id, author_name, text, created_at, edited_at, cast(${changeId} as bigint)
    from comments c where todo_id = ${fromId} and deleted_at is null and not exists (
      select 1 from comments own
      where own.todo_id = ${toId} and own.created_at = c.created_at and own.text = c.text)
    order by id returning id`);
  return rows.length;
}

export type NewComment = Pick<Comment, 'todoId' | 'text' | 'createdAt'> &
  Partial<Pick<Comment, 'userId' | 'authorName' | 'editedAt'>>;

export async function insertComments(
  tx: Transaction,
  comments: NewComment[],
  changeId: number,
): Promise<void> {
  for (const batch of inBatches(comments, ({ text }) => text.length)) {
    const rows = batch.map(({ todoId, userId = null, authorName = null, text, ...times }) => {
      return [todoId, userId, authorName, text, times.createdAt, times.editedAt ?? null, changeId];
    });
    await tx.query(sql`
      insert into comments (todo_id, user_id, author_name, text, created_at, edited_at, change_id)
      values ${bulk(rows)}`);
    await pace();
  }
}
