// Queries for placing an uploaded todo. CalDAV clients order siblings by a number, the sort order.
import sql, { raw } from 'sql-template-tag';
import { ORDER_STEP, resourceUid } from '../../../entities/caldav-resource.ts';
import { LIMITS, STATUSES, TIER } from '../../../entities/todo-values.ts';
import type { Todo } from '../../../entities/todo.ts';
import type { Reader } from '../../database/database.ts';
import { nextInSection } from '../positions.ts';
import { type Batch, familiesWhere } from '../todo-batches.ts';

export interface Ordered {
  id: number;
  order: number;
}

const orderColumn = raw(`coalesce(sort_order, id * ${ORDER_STEP})`);

/** The todos that named this one as their parent before it could hold them. */
export function familiesAwaiting(db: Reader, parent: Todo): AsyncGenerator<Batch> {
  const awaiting = sql`list_id = ${parent.listId} and awaited_uid = ${resourceUid(parent)}
    and deleted_at is null order by ${orderColumn}, id limit ${LIMITS.subTodos}`;
  return familiesWhere(db, awaiting);
}

/** The last of the other top todos in this todo's section. */
export async function lastTopSibling(db: Reader, todo: Todo): Promise<Ordered | undefined> {
  const last = await nextInSection(db, todo, { isUp: true, except: todo.id });
  const [row] = await db.query<Ordered>(
    sql`select id, ${orderColumn} as "order" from todos where id = ${last?.id ?? 0}`,
  );
  return row;
}

/** The top todo of this todo's section that has the next higher sort order. */
export async function nextTopSiblingId(
  db: Reader,
  todo: Todo,
  { id, order }: Ordered,
): Promise<number | undefined> {
  const [next] = await db.query<{ id: number }>(sql`
    select id from todos
    where list_id = ${todo.listId} and status in ${db.dialect.anyOf(STATUSES)} and tier = ${TIER.top}
      and section_id = ${todo.sectionId} and deleted_at is null and id <> ${id} and (${orderColumn}, id) > (${order}, ${id})
    order by ${orderColumn}, id limit 1`);
  return next?.id;
}
