import { User } from '../../../entities/user.ts';
import type { Database, Reader } from '../../database/database.ts';
import { HttpError, invalid } from '../../runtime/errors.ts';
import type { Author } from '../../store/change.ts';
import { nameKey } from '../../text/fold.ts';
import { accountNamed } from './actions.ts';
import { isPassword, LONGEST_TYPED } from './passwords.ts';
import { type Client, countFailure } from './rate-limits.ts';

export const wrongLogin = (): HttpError =>
  new HttpError(401, 'That name and password do not match.');

export function checkLogin(
  db: Database,
  { ip, moment }: Client,
  typed: { name: string; password: string },
): Promise<User> {
  // A name that is too long counts as a failed login, and is not worked on.
  const name = typed.name.length > LONGEST_TYPED ? '' : typed.name.trim().replaceAll(/\s+/g, ' ');
  return countFailure({ db, moment }, 'failed logins', `${ip} ${nameKey(name)}`, () =>
    countFailure({ db, moment }, 'failed logins from this address', ip, async () => {
      const user = await accountNamed(db, name);
      if (!(await isPassword(typed.password, user?.passwordHash)) || !user) throw wrongLogin();
      return user;
    }),
  );
}

export async function hasPasswordChanged(
  { em }: Reader,
  { id, passwordHash }: User,
): Promise<boolean> {
  return (await em.findOne(User, id))?.passwordHash !== passwordHash;
}

/** Guards a change that someone who finds a browser logged in must not be able to make. */
export function confirmPassword(
  db: Database,
  { userId, moment }: Author,
  password: string | undefined,
  field: string,
): Promise<void> {
  return countFailure({ db, moment }, 'wrong passwords', String(userId), async () => {
    const user = await db.em.findOne(User, userId);
    if (password && (await isPassword(password, user?.passwordHash))) return;
    throw invalid({
      [field]: password ? 'That is not your password.' : 'Your current password is required.',
    });
  });
}
