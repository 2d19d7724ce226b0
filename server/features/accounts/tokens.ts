import sql from 'sql-template-tag';
import { Token } from '../../../entities/token.ts';
import { isoInstant } from '../../calendar/days.ts';
import type { Reader, Transaction } from '../../database/database.ts';
import { notFound } from '../../runtime/errors.ts';
import { digest, newSecret } from '../../text/secrets.ts';

type TokenRow = Pick<Token, 'id' | 'name' | 'scope' | 'createdAt'>;

export function tokenJson({ id, name, scope, createdAt }: TokenRow): object {
  return { id, name, scope, createdAt: isoInstant(createdAt) };
}

export function tokensOf(db: Reader, userId: number): Promise<TokenRow[]> {
  return db.query(
    sql`select id, name, scope, created_at as "createdAt" from tokens where user_id = ${userId} order by id`,
  );
}

export async function createToken(
  { em }: Transaction,
  fields: Pick<Token, 'userId' | 'name' | 'scope' | 'createdAt'>,
): Promise<{ token: TokenRow; secret: string }> {
  const secret = `tl_${newSecret()}`;
  const token = em.create(Token, { ...fields, secretHash: digest(secret) });
  await em.flush();
  return { token, secret };
}

export async function revokeToken(tx: Transaction, userId: number, id: number): Promise<void> {
  if ((await tx.em.nativeDelete(Token, { id, userId })) === 0) throw notFound('token');
  tx.signal({ kind: 'loggedOut', userIds: [userId] });
}
