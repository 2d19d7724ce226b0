import sql from 'sql-template-tag';
import type { Role } from '../../entities/membership.ts';
import type { Reader, Transaction } from '../database/database.ts';
import { raiseCounters } from './sync-counters.ts';

export interface Member {
  userId: number;
  name: string | null;
  role: Role;
}

export function membersOf(db: Reader, listId: number): Promise<Member[]> {
  return db.query(sql`
    select u.id as "userId", u.name, m.role
    from memberships m join users u on u.id = m.user_id
    where m.list_id = ${listId} order by m.id`);
}

export function membersOfAll(
  db: Reader,
  listIds: number[],
): Promise<(Member & { listId: number })[]> {
  return db.query(sql`
    select u.id as "userId", u.name, m.role, m.list_id as "listId"
    from memberships m join users u on u.id = m.user_id
    where m.list_id in ${db.dialect.anyOf(listIds)}`);
}

/** Tells everyone who can see these lists that something in them changed. */
export async function signalMembers(
  tx: Transaction,
  listIds: number[],
  tab?: string,
): Promise<void> {
  if (listIds.length === 0) return;
  const members = await tx.query<{ user_id: number }>(
    sql`select distinct user_id from memberships where list_id in ${tx.dialect.anyOf(listIds)}`,
  );
  tx.signal({ kind: 'changed', userIds: members.map((member) => member.user_id), tab });
}

/** Unassigns a user who leaves these lists. They cannot undo that, so it is not a `Change`. */
export async function unassign(tx: Transaction, userId: number, listIds: number[]): Promise<void> {
  await raiseCounters(tx, listIds);
  await tx.query(sql`
    update todos set assignee_id = null, version = version + 1,
      counter = (select counter from lists where id = list_id)
    where assignee_id = ${userId} and list_id in ${tx.dialect.anyOf(listIds)}`);
}
