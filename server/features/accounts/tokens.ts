import { Token } from '../../../entities/token.ts';
import type { Reader, Transaction } from '../../database/database.ts';
import { notFound } from '../../runtime/errors.ts';
import type { Author } from '../../store/change.ts';
import { digest, newSecret } from '../../text/secrets.ts';

export function tokensOf({ em }: Reader, userId: number): Promise<Token[]> {
  return em.find(Token, { user: userId }, { orderBy: { id: 'asc' } });
}

export async function createToken(
  { em }: Transaction,
  { userId, moment }: Author,
  { name, scope = 'read' }: { name: string; scope?: Token['scope'] },
): Promise<{ token: Token; secret: string }> {
  const secret = `tl_${newSecret()}`;
  const token = em.create(Token, {
    user: userId,
    name,
    scope,
    secretHash: digest(secret),
    createdAt: moment.now,
  });
  await em.flush();
  return { token, secret };
}

export async function revokeToken(tx: Transaction, { userId }: Author, id: number): Promise<void> {
  if ((await tx.em.nativeDelete(Token, { id, user: userId })) === 0) throw notFound('token');
  tx.signal({ kind: 'loggedOut', userIds: [userId] });
}
