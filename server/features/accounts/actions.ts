import sql from 'sql-template-tag';
import { List } from '../../../entities/list.ts';
import { Membership } from '../../../entities/membership.ts';
import { User } from '../../../entities/user.ts';
import type { Reader, Transaction } from '../../database/database.ts';
import { line } from '../../http/input.ts';
import { conflict, invalid, notFound } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import { idsOf, MyLists } from '../../store/lists.ts';
import { membersOf, signalMembers, unassign } from '../../store/members.ts';
import { familiesWhere } from '../../store/todo-batches.ts';
import { type CurrentUser, currentUserOf, userColumns, type UserRow } from '../../store/users.ts';
import { nameKey } from '../../text/fold.ts';
import { normalise } from '../../text/normalise.ts';
import { digest } from '../../text/secrets.ts';
import { endLapsedInvites } from './invites.ts';

export const userName = line('Name', 60)
  .transform((name) => normalise(name, 'NFC').replaceAll(/\s+/g, ' '))
  .refine(
    (name) => !/[^\P{Cf}\u200c\u200d]/u.test(name),
    'Name cannot contain invisible characters.',
  );

/** Those who make accounts or hand on the admin's role take turns. */
export const ACCOUNTS_LOCK = { name: 'accounts' };

export interface Account extends CurrentUser {
  passwordHash: string;
}

export async function accountNamed(db: Reader, name: string): Promise<Account | undefined> {
  const [row] = await db.query<UserRow & { passwordHash: string }>(sql`
    select ${userColumns}, u.password_hash as "passwordHash" from users u
    where u.name_key = ${nameKey(name)}`);
  return row && { ...currentUserOf(row), passwordHash: row.passwordHash };
}

export async function allAccounts(db: Reader): Promise<CurrentUser[]> {
  const rows = await db.query<UserRow>(
    sql`select ${userColumns} from users u where u.name is not null order by u.id`,
  );
  return rows.map(currentUserOf);
}

async function newMember({ em }: Transaction): Promise<User> {
  const user = em.create(User, {
    role: 'member',
    theme: 'system',
    weekStart: 'monday',
    clock: '24',
  });
  await em.flush();
  const inbox = em.create(List, { name: 'Inbox', inboxOf: user });
  await em.flush();
  em.create(Membership, { user, list: inbox, role: 'owner' });
  return user;
}

/** The first account is the admin who was there all along, so the todos made so far are theirs. */
export async function createAccount(
  tx: Transaction,
  { name, passwordHash, timeZone }: { name: string; passwordHash: string; timeZone?: string },
): Promise<CurrentUser> {
  if (await accountNamed(tx, name)) throw invalid({ name: 'That name is taken.' });
  const unnamed = await tx.em.findOne(User, { id: 1, passwordHash: null });
  if (unnamed) {
    await tx.query(sql`delete from invites`);
    await tx.query(sql`delete from feeds`);
    tx.signal({ kind: 'loggedOut', userIds: [unnamed.id] });
  }
  const user = unnamed ?? (await newMember(tx));
  user.signUp(name, passwordHash);
  user.timeZone = timeZone ?? user.timeZone;
  await tx.em.flush();
  return currentUserOf(user);
}

/** Logs a user out everywhere but in the session `keptId`. */
export async function endSessions(tx: Transaction, userId: number, keptId = ''): Promise<void> {
  await tx.query(
    sql`delete from sessions where user_id = ${userId} and id_hash <> ${digest(keptId)}`,
  );
  tx.signal({ kind: 'loggedOut', userIds: [userId] });
}

export async function setPassword(
  tx: Transaction,
  userId: number,
  passwordHash: string,
  keptSessionId?: string,
): Promise<void> {
  (await tx.em.findOneOrFail(User, userId)).passwordHash = passwordHash;
  await endSessions(tx, userId, keptSessionId);
}

export async function handOverAdmin(
  tx: Transaction,
  adminId: number,
  successorId: number,
): Promise<CurrentUser> {
  const admin = await tx.em.findOne(User, { id: adminId, role: 'admin' });
  const successor = await tx.em.findOne(User, successorId);
  if (!admin || !successor) throw notFound('user');
  admin.handAdminTo(successor);
  await tx.em.flush();
  await endLapsedInvites(tx);
  return currentUserOf(successor);
}

/** The todos go a batch at a time. Left to the cascade, they would all go in one long step. */
async function deleteListForGood(tx: Transaction, id: number): Promise<void> {
  for await (const { ids } of familiesWhere(tx, sql`list_id = ${id}`)) {
    await tx.query(sql`delete from todos where id in ${tx.dialect.anyOf(ids)}`);
    await pace();
  }
  await tx.em.nativeDelete(List, id);
}

/** Deletes a user and what only they could see. A shared list passes to its longest-standing editor. */
export async function deleteAccount(tx: Transaction, userId: number): Promise<void> {
  const user = await tx.em.findOneOrFail(User, userId);
  if (user.role === 'admin') throw conflict('Make someone else the admin before you leave.');
  const lists = (await MyLists.load(tx, userId)).all;
  await signalMembers(tx, idsOf(lists));
  await unassign(tx, userId, idsOf(lists));
  for (const { id } of lists.filter(({ role }) => role === 'owner')) {
    const others = (await membersOf(tx, id)).filter((member) => member.userId !== userId);
    const heir = others.find(({ role }) => role === 'editor') ?? others[0];
    if (heir)
      await tx.em.nativeUpdate(Membership, { list: id, user: heir.userId }, { role: 'owner' });
    else await deleteListForGood(tx, id);
  }
  await endSessions(tx, userId);
  tx.em.remove(user);
}
