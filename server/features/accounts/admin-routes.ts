import { z } from 'zod';
import { changed, show } from '../../http/answers.ts';
import { authorOf } from '../../http/author.ts';
import { submit } from '../../http/idempotency.ts';
import { Routes } from '../../http/routes.ts';
import { absoluteUrl } from '../../http/urls.ts';
import { ACCOUNTS_LOCK, allAccounts, handOverAdmin, requireAccount } from './actions.ts';
import { createInvite, openInvites, revokeInvite } from './invites.ts';
import {
  inviteJson,
  inviteSchema,
  newInviteJson,
  newInviteSchema,
  userJson,
  userSchema,
} from './json.ts';
import { presentInvite } from './presenter.ts';
import { settingsTabs } from './settings-pages.ts';

export const adminRoutes = new Routes();

const access = 'admin';
const payload = { users: z.array(userSchema), invites: z.array(inviteSchema) };

for (const path of ['/users', '/invites']) {
  adminRoutes.get(
    path,
    { summary: 'List the users and the open invites', access, payload },
    async (request) => {
      const users = await allAccounts(request.db);
      const invites = await openInvites(request.db, authorOf(request), null);
      return show({
        title: 'Users and invites',
        template: 'accounts/users',
        payload: () => ({ users: users.map(userJson), invites: invites.map(inviteJson) }),
        data: () => ({
          settingsTabs: settingsTabs(request.user, 'People'),
          users,
          invites: invites.map((invite) => presentInvite(invite, request.moment)),
        }),
      });
    },
  );
}

adminRoutes.post(
  '/invites',
  { summary: 'Make an invite to sign up', access, payload: { invite: newInviteSchema } },
  async (request) => {
    const { ctx, config, db, user } = request;
    requireAccount(user);
    const invite = newInviteJson(
      await createInvite(db, authorOf(request)),
      absoluteUrl(ctx, config, ''),
    );
    return changed({
      message: 'The invite link works once, for seven days.',
      payload: { invite },
      secret: invite.url,
      location: '/users',
      ignoreReturnTo: true,
      created: `/invites/${invite.id}`,
    });
  },
);

adminRoutes.delete('/invites/:id', { summary: 'Revoke an invite', access }, async (request) => {
  await submit(request, (tx) => revokeInvite(tx, null, request.params.id));
  return changed({ message: 'The invite is revoked.', location: '/users' });
});

adminRoutes.put(
  '/users/:id/admin',
  { summary: 'Make another user the admin', access, payload: { user: userSchema } },
  async ({ db, user, params: { id } }) => {
    // The successor's lock keeps them from deleting their account meanwhile.
    const admin = await db.write({ ...ACCOUNTS_LOCK, userId: id }, (tx) =>
      handOverAdmin(tx, user.id, id),
    );
    return changed({
      message: `${admin.name} is now the admin.`,
      payload: { user: userJson(admin) },
      location: '/settings',
      reload: true,
    });
  },
);
