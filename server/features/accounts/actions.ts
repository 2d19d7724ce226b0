import { Feed } from '../../../entities/feed.ts';
import { Invite } from '../../../entities/invite.ts';
import { INBOX_COLOR, List } from '../../../entities/list.ts';
import { Membership } from '../../../entities/membership.ts';
import { type Settings, User } from '../../../entities/user.ts';
import type { Reader, Transaction } from '../../database/database.ts';
import { conflict, forbidden, invalid, notFound } from '../../runtime/errors.ts';
import type { Author } from '../../store/change.ts';
import { insertEvents } from '../../store/events.ts';
import { idsOf, MyLists } from '../../store/lists.ts';
import { signalMembers, unassign } from '../../store/members.ts';
import { purgeList } from '../../store/purge.ts';
import { endSessions } from '../../store/sessions.ts';
import { type CurrentUser, currentUserOf } from '../../store/users.ts';
import { nameKey } from '../../text/fold.ts';
import { revokeInvitesOfOthers } from './invites.ts';

/** Writes that make an account or hand on the admin's role wait for each other. */
export const ACCOUNTS_LOCK = { name: 'accounts' };

/** A token or an invite from before the first account would stay with whoever could reach the port. */
export function requireAccount(user: CurrentUser): void {
  if (user.name === null) throw forbidden('Create an account first.');
}

export function accountNamed({ em }: Reader, name: string): Promise<User | null> {
  return em.findOne(User, { nameKey: nameKey(name) });
}

export async function allAccounts({ em }: Reader): Promise<CurrentUser[]> {
  const users = await em.find(User, { name: { $ne: null } }, { orderBy: { id: 'asc' } });
  return users.map(currentUserOf);
}

async function newMember({ em }: Transaction): Promise<User> {
  const user = em.create(User, {
    role: 'member',
    theme: 'system',
    weekStart: 'monday',
    clock: '24',
  });
  await em.flush();
  const inbox = em.create(List, { name: 'Inbox', color: INBOX_COLOR, inboxOf: user });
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
    await tx.em.nativeDelete(Invite, {});
    await tx.em.nativeDelete(Feed, {});
    tx.signal({ kind: 'loggedOut', userIds: [unnamed.id] });
  }
  const user = unnamed ?? (await newMember(tx));
  user.signUp(name, passwordHash);
  user.timeZone = timeZone ?? user.timeZone;
  await tx.em.flush();
  return currentUserOf(user);
}

export async function changeSettings(
  tx: Transaction,
  { userId, moment }: Author,
  settings: Settings,
): Promise<CurrentUser> {
  const user = await tx.em.findOneOrFail(User, userId);
  user.changeSettings(settings, moment.now);
  // Open pages show their todos, days and times in the new way.
  if (settings.timeZone ?? settings.clock ?? settings.whose)
    tx.signal({ kind: 'changed', userIds: [userId] });
  return currentUserOf(user);
}

export async function setPassword(
  tx: Transaction,
  userId: number,
  passwordHash: string,
  now: number,
  keptSessionId?: string,
): Promise<void> {
  (await tx.em.findOneOrFail(User, userId)).passwordHash = passwordHash;
  await endSessions(tx, userId, now, keptSessionId);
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
  await revokeInvitesOfOthers(tx, null, successorId);
  return currentUserOf(successor);
}

/** Deletes a user and what only they could see. A shared list passes to its longest-standing editor. */
export async function deleteAccount(tx: Transaction, userId: number, now: number): Promise<void> {
  const user = await tx.em.findOneOrFail(User, userId);
  if (user.role === 'admin') throw conflict('Make someone else the admin before you leave.');
  const lists = (await MyLists.load(tx, userId)).all;
  await signalMembers(tx, idsOf(lists));
  await unassign(tx, userId, idsOf(lists));
  for (const { id: listId } of lists.filter(({ memberCount }) => memberCount > 1))
    await insertEvents(tx, [{ type: 'member.left', listId }], userId, now);
  for (const { id } of lists.filter(({ role }) => role === 'owner')) {
    const others = await tx.em.find(
      Membership,
      { list: id, user: { $ne: userId } },
      { orderBy: { id: 'asc' } },
    );
    const successor = others.find(({ role }) => role === 'editor') ?? others[0];
    if (successor) successor.role = 'owner';
    else await purgeList(tx, id);
  }
  await endSessions(tx, userId, now);
  tx.em.remove(user);
}
