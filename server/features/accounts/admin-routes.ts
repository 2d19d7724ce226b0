import { changed, show, type Shown } from '../../http/answers.ts';
import { submit } from '../../http/idempotency.ts';
import { idIn } from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { Routes } from '../../http/routes.ts';
import { userJson } from '../../store/users.ts';
import { ACCOUNTS_LOCK, allAccounts, handOverAdmin } from './actions.ts';
import { createInvite, inviteJson, openInvites, presentInvite, revokeInvite } from './invites.ts';

export const adminRoutes = new Routes();

const access = 'admin';

async function showPeople({ db, moment }: AppRequest): Promise<Shown> {
  const [users, invites] = [await allAccounts(db), await openInvites(db, null, moment.now)];
  return show({
    title: 'Users and invites',
    template: 'accounts/users',
    payload: () => ({ users: users.map(userJson), invites: invites.map(inviteJson) }),
    data: () => ({
      users,
      invites: invites.map((invite) => presentInvite(invite, moment)),
    }),
  });
}

adminRoutes.get('/users', { access }, showPeople);
adminRoutes.get('/invites', { access }, showPeople);

adminRoutes.post('/invites', { access }, async (request) => {
  const invite = await createInvite(request);
  return changed({
    message: 'The invite link works once, for seven days.',
    payload: { invite },
    secret: invite.url,
    location: '/users',
    ignoreReturnTo: true,
    created: `/invites/${invite.id}`,
  });
});

adminRoutes.delete('/invites/:id', { access }, async (request) => {
  await submit(request, (tx) => revokeInvite(tx, null, idIn(request)));
  return changed({ message: 'The invite is revoked.', location: '/users' });
});

adminRoutes.put('/users/:id/admin', { access }, async (request) => {
  // The successor's lock keeps them from deleting their account meanwhile.
  const scope = { ...ACCOUNTS_LOCK, userId: idIn(request) };
  const admin = await request.db.write(scope, (tx) =>
    handOverAdmin(tx, request.user.id, scope.userId),
  );
  const payload = { user: userJson(admin) };
  return changed({
    message: `${admin.name} is now the admin.`,
    payload,
    location: '/settings',
    reload: true,
  });
});
