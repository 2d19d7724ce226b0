import type { Context } from 'koa';
import type { AppRequest, PublicRequest } from '../../http/request.ts';
import { sessionOf } from '../../http/session.ts';
import { HttpError, invalid } from '../../runtime/errors.ts';
import type { CurrentUser } from '../../store/users.ts';
import { nameKey } from '../../text/fold.ts';
import { accountNamed } from './actions.ts';
import { isPassword, LONGEST_TYPED } from './passwords.ts';
import { countFailure } from './rate-limits.ts';

const wrongLogin = (): HttpError => new HttpError(401, 'That name and password do not match.');

/** Gives the session a new ID, so that one known before the login is worthless after it. */
export async function startSession(ctx: Context, userId: number): Promise<void> {
  const session = sessionOf(ctx);
  if (session.draft?.authorId !== userId) delete session.draft;
  delete session.notice;
  session.userId = userId;
  await session.regenerate();
}

export async function endSession(ctx: Context): Promise<void> {
  const session = sessionOf(ctx);
  ctx.session = null;
  await session.manuallyCommit();
}

export async function logIn(
  request: PublicRequest,
  typed: string,
  password: string,
): Promise<CurrentUser> {
  const { ctx, db } = request;
  // A name that is too long counts as a failed login, and is not worked on.
  const name = typed.length > LONGEST_TYPED ? '' : typed.trim().replaceAll(/\s+/g, ' ');
  const account = await countFailure(request, 'failed logins', `${ctx.ip} ${nameKey(name)}`, () =>
    countFailure(request, 'failed logins from this address', ctx.ip, async () => {
      const found = await accountNamed(db, name);
      if (!(await isPassword(password, found?.passwordHash)) || !found) throw wrongLogin();
      return found;
    }),
  );
  await startSession(ctx, account.id);
  // A password change ends the sessions that it finds, and this one may have come just after.
  if ((await accountNamed(db, name))?.passwordHash !== account.passwordHash) {
    await endSession(ctx);
    throw wrongLogin();
  }
  return account;
}

/** For what a browser left logged in must not be enough for. */
export function confirmPassword(
  request: AppRequest,
  password: string | undefined,
  field: string,
): Promise<void> {
  const { db, user } = request;
  return countFailure(request, 'wrong passwords', String(user.id), async () => {
    const account = await accountNamed(db, user.name ?? '');
    if (password && (await isPassword(password, account?.passwordHash))) return;
    throw invalid({
      [field]: password ? 'That is not your password.' : 'Your current password is required.',
    });
  });
}
