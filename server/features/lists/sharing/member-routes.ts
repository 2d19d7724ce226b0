import { z } from 'zod';
import { changed, show } from '../../../http/answers.ts';
import { idIn, oneOf, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { submit } from '../../../http/submissions.ts';
import type { Visit } from '../../../http/visit.ts';
import { membersOf } from '../../../store/members.ts';
import { inviteJson, openInvites, presentInvite } from '../../accounts/invites.ts';
import { listsFor } from '../../accounts/visitor-lists.ts';
import { changeRole, type MemberAddress, removeMember } from './actions.ts';

export const memberRoutes = new Routes();

const roleInput = z.object({ role: oneOf('role', ['editor', 'viewer', 'owner']) });

function addressIn(visit: Visit): MemberAddress {
  return { listId: idIn(visit), userId: idIn(visit, 'userId') };
}

memberRoutes.get('/lists/:id/members', async (visit) => {
  const { db, moment } = visit;
  const list = (await listsFor(visit)).toRead(idIn(visit));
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

memberRoutes.put('/lists/:id/members/:userId', async (visit) => {
  const [address, { role }] = [addressIn(visit), parse(roleInput, visit.body)];
  const member = await submit(visit, (tx) => changeRole(tx, visit.user.id, address, role));
  const message = `${member.name} is now ${{ owner: 'the', editor: 'an', viewer: 'a' }[role]} ${role}.`;
  return changed({ message, payload: { member }, location: `/lists/${address.listId}/members` });
});

memberRoutes.delete('/lists/:id/members/:userId', async (visit) => {
  const address = addressIn(visit);
  const member = await submit(visit, (tx) => removeMember(tx, visit.user.id, address));
  const hasLeft = member.userId === visit.user.id;
  return changed({
    message: hasLeft ? 'You have left the list.' : `${member.name} is no longer a member.`,
    payload: { member },
    location: hasLeft ? '/lists' : `/lists/${address.listId}/members`,
    ignoreReturnTo: hasLeft,
  });
});
