import sql from 'sql-template-tag';
import { z } from 'zod';
import { SCOPES, Token } from '../../../entities/token.ts';
import { isoInstant } from '../../calendar/days.ts';
import { instantInWords } from '../../calendar/words.ts';
import { changed, show } from '../../http/answers.ts';
import { idIn, line, oneOf, optional, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { submit } from '../../http/submissions.ts';
import { notFound } from '../../runtime/errors.ts';
import { quoted } from '../../text/phrases.ts';
import { digest, newSecret } from '../../text/secrets.ts';
import { requireAccount } from './invites.ts';

export const tokenRoutes = new Routes();

type TokenRow = Pick<Token, 'id' | 'name' | 'scope' | 'createdAt'>;

const tokenInput = z.object({ name: line('Name', 100), scope: optional(oneOf('scope', SCOPES)) });

function tokenJson({ id, name, scope, createdAt }: TokenRow): object {
  return { id, name, scope, createdAt: isoInstant(createdAt) };
}

tokenRoutes.get('/tokens', async ({ db, user, moment }) => {
  const tokens = await db.query<TokenRow>(
    sql`select id, name, scope, created_at as "createdAt" from tokens where user_id = ${user.id} order by id`,
  );
  return show({
    title: 'Tokens',
    template: 'accounts/tokens',
    payload: () => ({ tokens: tokens.map(tokenJson) }),
    data: () => ({
      tokens: tokens.map((token) => ({ ...token, made: instantInWords(token.createdAt, moment) })),
    }),
  });
});

const form = { id: 'new-token-form', page: '/tokens', roams: true };

tokenRoutes.post('/tokens', { access: 'password', form }, async (visit) => {
  const { db, user, moment } = visit;
  requireAccount(visit);
  const { name, scope = 'read' } = parse(tokenInput, visit.body);
  const secret = `tl_${newSecret()}`;
  const fields = {
    userId: user.id,
    name,
    scope,
    secretHash: digest(secret),
    createdAt: moment.now,
  };
  const token = await db.write({ userId: user.id }, async ({ em }) => em.create(Token, fields));
  const payload = { token: { ...tokenJson(token), secret } };
  const message = `Made the token ${quoted(name)}.`;
  return changed({
    message,
    payload,
    secret,
    location: '/tokens',
    // Only these two pages show the secret.
    ignoreReturnTo: visit.returnTo !== '/caldav',
    created: `/tokens/${token.id}`,
  });
});

tokenRoutes.delete('/tokens/:id', async (visit) => {
  const [id, userId] = [idIn(visit), visit.user.id];
  await submit(visit, async (tx) => {
    if ((await tx.em.nativeDelete(Token, { id, userId })) === 0) throw notFound('token');
    tx.signal({ kind: 'loggedOut', userIds: [userId] });
  });
  return changed({ message: 'The token is revoked.', location: '/tokens' });
});
