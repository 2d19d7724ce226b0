import { z } from 'zod';
import { SCOPES } from '../../../entities/token.ts';
import { instantInWords } from '../../calendar/format.ts';
import { changed, show } from '../../http/answers.ts';
import { submit } from '../../http/idempotency.ts';
import { idIn, line, oneOf, optional, parse } from '../../http/input.ts';
import { Routes } from '../../http/routes.ts';
import { quoted } from '../../text/strings.ts';
import { requireAccount } from './invites.ts';
import { createToken, revokeToken, tokenJson, tokensOf } from './tokens.ts';

export const tokenRoutes = new Routes();

const tokenInput = z.object({ name: line('Name', 100), scope: optional(oneOf('scope', SCOPES)) });

tokenRoutes.get('/tokens', async ({ db, user, moment }) => {
  const tokens = await tokensOf(db, user.id);
  return show({
    title: 'Tokens',
    template: 'accounts/tokens',
    payload: () => ({ tokens: tokens.map(tokenJson) }),
    data: () => ({
      tokens: tokens.map((token) => ({ ...token, made: instantInWords(token.createdAt, moment) })),
    }),
  });
});

const form = { id: 'new-token-form', page: '/tokens', onManyPages: true };

tokenRoutes.post('/tokens', { access: 'password', form }, async (request) => {
  const { db, user, moment } = request;
  requireAccount(request);
  const { name, scope = 'read' } = parse(tokenInput, request.body);
  const { token, secret } = await db.write({ userId: user.id }, (tx) =>
    createToken(tx, { userId: user.id, name, scope, createdAt: moment.now }),
  );
  const payload = { token: { ...tokenJson(token), secret } };
  const message = `Made the token ${quoted(name)}.`;
  return changed({
    message,
    payload,
    secret,
    location: '/tokens',
    // Only these two pages show the secret.
    ignoreReturnTo: request.returnTo !== '/caldav',
    created: `/tokens/${token.id}`,
  });
});

tokenRoutes.delete('/tokens/:id', async (request) => {
  const id = idIn(request);
  await submit(request, (tx) => revokeToken(tx, request.user.id, id));
  return changed({ message: 'The token is revoked.', location: '/tokens' });
});
