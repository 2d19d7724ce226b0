import type { Context } from 'koa';
import { sessionOf } from '../../http/session-data.ts';
import type { PublicVisit, Viewer, Visit } from '../../http/visit.ts';
import { invalid, Refusal } from '../../runtime/errors.ts';
import { nameKey } from '../../text/fold.ts';
import { accountNamed } from './actions.ts';
import { countFailure } from './limits.ts';
import { isPassword, LONGEST_TYPED } from './passwords.ts';

const wrongLogin = (): Refusal => new Refusal(401, 'That name and password do not match.');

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

export async function logIn(visit: PublicVisit, typed: string, password: string): Promise<Viewer> {
  const { ctx, db } = visit;
  // A name that is too long counts as a failed login, and is not worked on.
  const name = typed.length > LONGEST_TYPED ? '' : typed.trim().replaceAll(/\s+/g, ' ');
  const account = await countFailure(visit, 'failed logins', `${ctx.ip} ${nameKey(name)}`, () =>
    countFailure(visit, 'failed logins from this address', ctx.ip, async () => {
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
  visit: Visit,
  password: string | undefined,
  field: string,
): Promise<void> {
  const { db, user } = visit;
  return countFailure(visit, 'wrong passwords', String(user.id), async () => {
    const account = await accountNamed(db, user.name ?? '');
    if (password && (await isPassword(password, account?.passwordHash))) return;
    throw invalid({
      [field]: password ? 'That is not your password.' : 'Your current password is required.',
    });
  });
}
