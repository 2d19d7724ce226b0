import { z } from 'zod';
import { changed, show } from '../../../http/answers.ts';
import { submit } from '../../../http/idempotency.ts';
import { idIn, oneOf, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { MyLists } from '../../../store/lists.ts';
import { quoted } from '../../../text/strings.ts';
import { createInvite, revokeInvite } from '../../accounts/invites.ts';
import { countFailure } from '../../accounts/rate-limits.ts';
import { checkNotInbox } from '../actions.ts';
import { listJson } from '../json.ts';
import { invitation, join } from './actions.ts';

export const inviteRoutes = new Routes();

const inviteInput = z.object({ role: oneOf('role', ['editor', 'viewer']) });
const form = { id: 'invite-form', page: '/lists/:id/members' };

inviteRoutes.post('/lists/:id/invites', { access: 'password', form }, async (request) => {
  const [listId, { role }] = [idIn(request), parse(inviteInput, request.body)];
  const invite = await createInvite(request, async (tx) => {
    checkNotInbox((await MyLists.load(tx, request.user.id)).toManage(listId), 'shared');
    return { listId, role };
  });
  return changed({
    message: 'The link invites one person, and works for seven days.',
    payload: { invite },
    secret: invite.url,
    location: `/lists/${listId}/members`,
    ignoreReturnTo: true,
    created: `/lists/${listId}/invites/${invite.id}`,
  });
});

inviteRoutes.delete('/lists/:id/invites/:inviteId', async (request) => {
  const [listId, inviteId] = [idIn(request), idIn(request, 'inviteId')];
  await submit(request, async (tx) => {
    (await MyLists.load(tx, request.user.id)).toManage(listId);
    await revokeInvite(tx, listId, inviteId);
  });
  return changed({ message: 'The invite is revoked.', location: `/lists/${listId}/members` });
});

// Public, because the one who is invited may have no account yet.
inviteRoutes.get('/join/:code', { access: 'public' }, async (request) => {
  const { ctx, db, user, params, moment, config } = request;
  const { code = '' } = params;
  const { invite, joined } = await countFailure(request, 'wrong invite codes', ctx.ip, () =>
    invitation(db, code, user?.id, moment.now),
  );
  const { listId: id, listName: name, role, inviter } = invite;
  return show({
    title: 'Invitation',
    template: 'lists/join',
    payload: () => ({ list: { id, name, role, inviter } }),
    data: () => ({ invite, joined, code, maySignUp: invite.allowsSignup || config.openSignup }),
  });
});

inviteRoutes.post('/join/:code', async (request) => {
  const { ctx, db, user, params, moment } = request;
  const list = await countFailure(request, 'wrong invite codes', ctx.ip, () =>
    db.write({ userId: user.id }, (tx) => join(tx, params.code ?? '', user.id, moment.now)),
  );
  const message = `You are a member of ${quoted(list.name)}.`;
  return changed({ message, payload: { list: listJson(list) }, location: `/lists/${list.id}` });
});
