import { Membership, type Role } from '../../../../entities/membership.ts';
import type { Reader, Transaction } from '../../../database/database.ts';
import { HttpError, notFound } from '../../../runtime/errors.ts';
import { type ListRow, MyLists } from '../../../store/lists.ts';
import { type Member, membersOf, signalMembers, unassign } from '../../../store/members.ts';
import {
  endLapsedInvites,
  findInvite,
  type Invite,
  unknownInvite,
  useInvite,
} from '../../accounts/invites.ts';

export interface MemberAddress {
  listId: number;
  userId: number;
}

async function memberAt(tx: Transaction, { listId, userId }: MemberAddress): Promise<Member> {
  const member = (await membersOf(tx, listId)).find((candidate) => candidate.userId === userId);
  if (!member) throw notFound('member');
  if (member.role === 'owner') {
    throw new HttpError(
      400,
      'A list needs its owner. Make another member the owner first, or delete the list.',
    );
  }
  return member;
}

/** A list has one owner, so the one who names another becomes an editor. */
export async function changeRole(
  tx: Transaction,
  byId: number,
  address: MemberAddress,
  role: Role,
): Promise<Member> {
  const { listId } = address;
  (await MyLists.load(tx, byId)).toManage(listId);
  const member = await memberAt(tx, address);
  if (role === 'owner')
    await tx.em.nativeUpdate(Membership, { list: listId, user: byId }, { role: 'editor' });
  await tx.em.nativeUpdate(Membership, { list: listId, user: address.userId }, { role });
  if (role === 'owner') await endLapsedInvites(tx);
  await signalMembers(tx, [listId]);
  return { ...member, role };
}

/** The owner removes a member, or a member leaves. */
export async function removeMember(
  tx: Transaction,
  byId: number,
  address: MemberAddress,
): Promise<Member> {
  const { listId, userId } = address;
  const lists = await MyLists.load(tx, byId);
  if (userId === byId) lists.toRead(listId);
  else lists.toManage(listId);
  const member = await memberAt(tx, address);
  await signalMembers(tx, [listId]);
  await tx.em.nativeDelete(Membership, { list: listId, user: userId });
  await unassign(tx, userId, [listId]);
  return member;
}

/** An invitation to a list. Once used it is only its user's, and only while they are a member. */
export async function invitation(
  db: Reader,
  code: string,
  userId: number | undefined,
  now: number,
): Promise<{ invite: Invite; joined: ListRow | undefined }> {
  const invite = await findInvite(db, code, now);
  const joined =
    invite?.listId && userId ? (await MyLists.load(db, userId)).find(invite.listId) : undefined;
  if (!invite?.listId || (invite.usedBy !== null && !(joined && invite.usedBy === userId))) {
    throw unknownInvite();
  }
  return { invite, joined };
}

/** A member who follows a link keeps their role, and leaves the link for whom it was meant. */
export async function join(
  tx: Transaction,
  code: string,
  userId: number,
  now: number,
): Promise<ListRow> {
  const { invite, joined } = await invitation(tx, code, userId, now);
  if (joined) return joined;
  await useInvite(tx, invite, userId);
  return (await MyLists.load(tx, userId)).toRead(invite.listId ?? 0);
}
