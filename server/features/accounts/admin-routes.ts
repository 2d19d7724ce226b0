import { changed, show, type Shown } from '../../http/answers.ts';
import { idIn } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { submit } from '../../http/submissions.ts';
import type { Visit } from '../../http/visit.ts';
import { ACCOUNTS_LOCK, allAccounts, handOverAdmin } from './actions.ts';
import { createInvite, inviteJson, openInvites, presentInvite, revokeInvite } from './invites.ts';
import { userJson } from './viewer.ts';

export const adminRoutes = new Routes();

const access = 'admin';

async function showPeople({ db, moment }: Visit): Promise<Shown> {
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

adminRoutes.post('/invites', { access }, async (visit) => {
  const invite = await createInvite(visit);
  return changed({
    message: 'The invite link works once, for seven days.',
    payload: { invite },
    secret: invite.url,
    location: '/users',
    ignoreReturnTo: true,
    created: `/invites/${invite.id}`,
  });
});

adminRoutes.delete('/invites/:id', { access }, async (visit) => {
  await submit(visit, (tx) => revokeInvite(tx, null, idIn(visit)));
  return changed({ message: 'The invite is revoked.', location: '/users' });
});

adminRoutes.put('/users/:id/admin', { access }, async (visit) => {
  // The successor's lock keeps them from deleting their account meanwhile.
  const scope = { ...ACCOUNTS_LOCK, userId: idIn(visit) };
  const admin = await visit.db.write(scope, (tx) => handOverAdmin(tx, visit.user.id, scope.userId));
  const payload = { user: userJson(admin) };
  return changed({
    message: `${admin.name} is now the admin.`,
    payload,
    location: '/settings',
    reload: true,
  });
});
