import { z } from 'zod';
import { ROLES } from '../../../../entities/membership.ts';
import { changed, show } from '../../../http/answers.ts';
import { authorOf } from '../../../http/author.ts';
import { submit } from '../../../http/idempotency.ts';
import { oneOf } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { absoluteUrl } from '../../../http/urls.ts';
import { MyLists } from '../../../store/lists.ts';
import { quoted } from '../../../text/strings.ts';
import { requireAccount } from '../../accounts/actions.ts';
import { revokeInvite } from '../../accounts/invites.ts';
import { newInviteJson, newInviteSchema } from '../../accounts/json.ts';
import { countFailure } from '../../accounts/rate-limits.ts';
import { listJson, listSchema } from '../json.ts';
import { findListInvite, inviteToList, joinList } from './actions.ts';

export const inviteRoutes = new Routes();

inviteRoutes.post(
  '/lists/:id/invites',
  {
    summary: 'Make an invite to a list',
    access: 'password',
    role: 'owner',
    body: { role: oneOf('role', ['editor', 'viewer']) },
    payload: { invite: newInviteSchema },
    form: { id: 'invite-form', page: '/lists/:id/members' },
  },
  async ({ params: { id }, body, ...request }) => {
    requireAccount(request.user);
    const made = await inviteToList(request.db, authorOf(request), id, body.role);
    const invite = newInviteJson(made, absoluteUrl(request.ctx, request.config, ''));
    return changed({
      message: 'The link invites one person, and works for seven days.',
      payload: { invite },
      secret: invite.url,
      location: `/lists/${id}/members`,
      ignoreReturnTo: true,
      created: `/lists/${id}/invites/${invite.id}`,
    });
  },
);

inviteRoutes.delete(
  '/lists/:id/invites/:inviteId',
  { summary: 'Revoke an invite to a list', role: 'owner' },
  async ({ params: { id, inviteId }, ...request }) => {
    await submit(request, async (tx, { userId }) => {
      (await MyLists.load(tx, userId)).toManage(id);
      await revokeInvite(tx, id, inviteId);
    });
    return changed({ message: 'The invite is revoked.', location: `/lists/${id}/members` });
  },
);

const invitedList = z.object({
  id: z.int(),
  name: z.string(),
  role: z.enum(ROLES),
  inviter: z.string().nullable(),
});

// This route is public, because the one who is invited may have no account yet.
inviteRoutes.get(
  '/join/:code',
  { summary: 'Show what an invite is for', access: 'public', payload: { list: invitedList } },
  async ({ ctx, config, db, user, moment, params: { code } }) => {
    const { invite, list, joined } = await countFailure(
      { db, moment },
      'wrong invite codes',
      ctx.ip,
      () => findListInvite(db, code, user?.id, moment.now),
    );
    const [role, inviter] = [invite.role!, invite.createdBy.name ?? null];
    return show({
      title: 'Invitation',
      template: 'lists/join',
      payload: () => ({ list: { id: list.id, name: list.name, role, inviter } }),
      data: () => ({
        invite: { listId: list.id, listName: list.name, role, inviter },
        joined,
        code,
        maySignUp: invite.admitsNewUser() || config.openSignup,
      }),
    });
  },
);

inviteRoutes.post(
  '/join/:code',
  { summary: 'Join a list by an invite', payload: { list: listSchema } },
  async (request) => {
    const { ctx, db, user, params } = request;
    const list = await countFailure(request, 'wrong invite codes', ctx.ip, () =>
      db.write({ userId: user.id }, (tx) => joinList(tx, authorOf(request), params.code)),
    );
    const message = `You are a member of ${quoted(list.name)}.`;
    return changed({ message, payload: { list: listJson(list) }, location: `/lists/${list.id}` });
  },
);
