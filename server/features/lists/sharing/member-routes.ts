import { z } from 'zod';
import { changed, show } from '../../../http/answers.ts';
import { submit } from '../../../http/idempotency.ts';
import { idIn, oneOf, parse } from '../../../http/input.ts';
import type { AppRequest } from '../../../http/request.ts';
import { Routes } from '../../../http/routes.ts';
import { membersOf } from '../../../store/members.ts';
import { inviteJson, openInvites, presentInvite } from '../../accounts/invites.ts';
import { changeRole, type MemberAddress, removeMember } from './actions.ts';

export const memberRoutes = new Routes();

const roleInput = z.object({ role: oneOf('role', ['editor', 'viewer', 'owner']) });

function addressIn(request: AppRequest): MemberAddress {
  return { listId: idIn(request), userId: idIn(request, 'userId') };
}

memberRoutes.get('/lists/:id/members', async (request) => {
  const { db, moment } = request;
  const list = (await request.lists()).toRead(idIn(request));
  const members = await membersOf(db, list.id);
  const invites = list.role === 'owner' ? await openInvites(db, list.id, moment.now) : undefined;
  return show({
    title: `Settings of ${list.name}`,
    message: 'Members',
    template: 'lists/settings',
    payload: () => ({ members, invites: invites?.map(inviteJson) }),
    data: () => ({
      list,
      members,
      invites: invites?.map((invite) => presentInvite(invite, moment)),
    }),
  });
});

memberRoutes.put('/lists/:id/members/:userId', async (request) => {
  const [address, { role }] = [addressIn(request), parse(roleInput, request.body)];
  const member = await submit(request, (tx) => changeRole(tx, request.user.id, address, role));
  const message = `${member.name} is now ${{ owner: 'the', editor: 'an', viewer: 'a' }[role]} ${role}.`;
  return changed({ message, payload: { member }, location: `/lists/${address.listId}/members` });
});

memberRoutes.delete('/lists/:id/members/:userId', async (request) => {
  const address = addressIn(request);
  const member = await submit(request, (tx) => removeMember(tx, request.user.id, address));
  const hasLeft = member.userId === request.user.id;
  return changed({
    message: hasLeft ? 'You have left the list.' : `${member.name} is no longer a member.`,
    payload: { member },
    location: hasLeft ? '/lists' : `/lists/${address.listId}/members`,
    ignoreReturnTo: hasLeft,
  });
});
