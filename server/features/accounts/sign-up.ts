import { z } from 'zod';
import type { Reader } from '../../database/database.ts';
import { line, optional, timeZone } from '../../http/input.ts';
import type { PublicRequest } from '../../http/request.ts';
import { invalid } from '../../runtime/errors.ts';
import { type CurrentUser, unnamedAdmin } from '../../store/users.ts';
import { ACCOUNTS_LOCK, createAccount, userName } from './actions.ts';
import { findInvite, type Invite, useInvite } from './invites.ts';
import { hashPassword, newPassword } from './passwords.ts';
import { countAttempt, countFailure } from './rate-limits.ts';

export const signUpInput = z.object({
  name: userName,
  password: newPassword,
  timeZone: optional(timeZone),
  invite: optional(line('The code', 200)),
});

export async function signUpTerms(
  db: Reader,
  { config }: PublicRequest,
): Promise<{ isFirst: boolean; needsCode: boolean }> {
  const isFirst = (await unnamedAdmin(db)) !== undefined;
  return { isFirst, needsCode: isFirst ? config.exposed : !config.openSignup };
}

/** The invite that lets someone in, if they have or need one. */
async function admission(
  db: Reader,
  request: PublicRequest,
  code?: string,
): Promise<Invite | undefined> {
  const { isFirst, needsCode } = await signUpTerms(db, request);
  const found = code ? await findInvite(db, code, request.moment.now) : undefined;
  const invite = found?.usedBy === null ? found : undefined;
  if (!needsCode || invite?.allowsSignup) return invite;
  const needed = isFirst
    ? 'The first account needs the one-time code that the server printed when it started.'
    : 'Signing up needs an invite from the admin.';
  throw invalid(
    { invite: code ? `That code is wrong, used or out of date. ${needed}` : needed },
    403,
  );
}

export async function signUp(
  request: PublicRequest,
  input: z.output<typeof signUpInput>,
): Promise<CurrentUser> {
  const { ctx, db } = request;
  await countAttempt(request, 'sign-ups', ctx.ip);
  // Once before the costly hash, and again where no other sign-up can come between.
  await countFailure(request, 'wrong invite codes', ctx.ip, () =>
    admission(db, request, input.invite),
  );
  const passwordHash = await hashPassword(input.password);
  return db.write(ACCOUNTS_LOCK, async (tx) => {
    const invite = await admission(tx, request, input.invite);
    const user = await createAccount(tx, { ...input, passwordHash });
    // Making the first account has removed its code already.
    if (invite && !user.isAdmin) await useInvite(tx, invite, user.id);
    return user;
  });
}
