import { z } from 'zod';
import { changed, show } from '../../../http/answers.ts';
import { idIn, oneOf, parse } from '../../../http/input.ts';
import { Routes } from '../../../http/routes.ts';
import { submit } from '../../../http/submissions.ts';
import { MyLists } from '../../../store/lists.ts';
import { quoted } from '../../../text/phrases.ts';
import { createInvite, revokeInvite } from '../../accounts/invites.ts';
import { countFailure } from '../../accounts/limits.ts';
import { checkNotInbox } from '../actions.ts';
import { listJson } from '../json.ts';
import { invitation, join } from './actions.ts';

export const inviteRoutes = new Routes();

const inviteInput = z.object({ role: oneOf('role', ['editor', 'viewer']) });
const form = { id: 'invite-form', page: '/lists/:id/members' };

inviteRoutes.post('/lists/:id/invites', { access: 'password', form }, async (visit) => {
  const [listId, { role }] = [idIn(visit), parse(inviteInput, visit.body)];
  const invite = await createInvite(visit, async (tx) => {
    checkNotInbox((await MyLists.load(tx, visit.user.id)).toManage(listId), 'shared');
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

inviteRoutes.delete('/lists/:id/invites/:inviteId', async (visit) => {
  const [listId, inviteId] = [idIn(visit), idIn(visit, 'inviteId')];
  await submit(visit, async (tx) => {
    (await MyLists.load(tx, visit.user.id)).toManage(listId);
    await revokeInvite(tx, listId, inviteId);
  });
  return changed({ message: 'The invite is revoked.', location: `/lists/${listId}/members` });
});

// Public, because the one who is invited may have no account yet.
inviteRoutes.get('/join/:code', { access: 'public' }, async (visit) => {
  const { ctx, db, user, params, moment, config } = visit;
  const { code = '' } = params;
  const { invite, joined } = await countFailure(visit, 'wrong invite codes', ctx.ip, () =>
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

inviteRoutes.post('/join/:code', async (visit) => {
  const { ctx, db, user, params, moment } = visit;
  const list = await countFailure(visit, 'wrong invite codes', ctx.ip, () =>
    db.write({ userId: user.id }, (tx) => join(tx, params.code ?? '', user.id, moment.now)),
  );
  const message = `You are a member of ${quoted(list.name)}.`;
  return changed({ message, payload: { list: listJson(list) }, location: `/lists/${list.id}` });
});
