import sql, { type Sql } from 'sql-template-tag';
import type { Role } from '../../entities/membership.ts';
import { setTurns, turnsOf } from '../../entities/turns.ts';
import type { Reader, Transaction } from '../database/database.ts';
import { pace } from '../runtime/pace.ts';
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

/** Takes a user out of every order of turns. What was theirs to do goes to whoever then has the turn. */
async function dropFromTurns(tx: Transaction, userId: number, inLists: Sql): Promise<void> {
  const orders = await tx.query<{ turns: string; turnOf: number }>(
    sql`select distinct turns, turn_of as "turnOf" from todos where ${inLists} and turns is not null`,
  );
  for (const old of orders) {
    const order = { ...old };
    setTurns(
      order,
      turnsOf(old).filter((id) => id !== userId),
    );
    const isTheirs = sql`assignee_id = ${userId} and status = 'incomplete'`;
    await tx.query(sql`
      update todos set turns = ${order.turns}, turn_of = ${order.turnOf},
        version = version + case when ${isTheirs} then 1 else 0 end,
        assignee_id = case when ${isTheirs} then ${order.turnOf} else assignee_id end,
        counter = (select counter from lists where id = list_id)
      where ${inLists} and turns = ${old.turns} and turn_of = ${old.turnOf}`);
    await pace();
  }
}

/** Unassigns a user who leaves these lists. They cannot undo that, so it is not a `Change`. */
export async function unassign(tx: Transaction, userId: number, listIds: number[]): Promise<void> {
  await raiseCounters(tx, listIds);
  await dropFromTurns(tx, userId, sql`list_id in ${tx.dialect.anyOf(listIds)}`);
  await tx.query(sql`
    update todos set assignee_id = null, version = version + 1,
      counter = (select counter from lists where id = list_id)
    where assignee_id = ${userId} and list_id in ${tx.dialect.anyOf(listIds)}`);
}
