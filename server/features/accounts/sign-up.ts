import type { z } from 'zod';
import type { Invite } from '../../../entities/invite.ts';
import type { Database, Reader } from '../../database/database.ts';
import type { Config } from '../../runtime/config.ts';
import { invalid } from '../../runtime/errors.ts';
import { type CurrentUser, unnamedAdmin } from '../../store/users.ts';
import { ACCOUNTS_LOCK, createAccount } from './actions.ts';
import type { signUpInput } from './input.ts';
import { findInvite, useInvite } from './invites.ts';
import { hashPassword } from './passwords.ts';
import { type Client, countAttempt, countFailure } from './rate-limits.ts';

export async function signUpRules(
  db: Reader,
  config: Config,
): Promise<{ isFirst: boolean; needsCode: boolean }> {
  const isFirst = (await unnamedAdmin(db)) !== undefined;
  return { isFirst, needsCode: isFirst ? config.exposed : !config.openSignup };
}

/** Gives the unused invite that has this code, and refuses a sign-up that needs one and has none. */
async function checkInvite(
  db: Reader,
  config: Config,
  code: string | undefined,
  now: number,
): Promise<Invite | undefined> {
  const { isFirst, needsCode } = await signUpRules(db, config);
  const found = code ? await findInvite(db, code, now) : undefined;
  const invite = found?.usedBy ? undefined : found;
  if (!needsCode || invite?.admitsNewUser()) return invite;
  const needed = isFirst
    ? 'The first account needs the one-time code that the server printed when it started.'
    : 'Signing up needs an invite from the admin.';
  throw invalid(
    { invite: code ? `That code is wrong, used or out of date. ${needed}` : needed },
    403,
  );
}

export async function signUp(
  db: Database,
  config: Config,
  { ip, moment }: Client,
  input: z.output<typeof signUpInput>,
): Promise<CurrentUser> {
  await countAttempt({ db, moment }, 'sign-ups', ip);
  // The invite is checked before the costly hash, and again where no other sign-up can come between.
  await countFailure({ db, moment }, 'wrong invite codes', ip, () =>
    checkInvite(db, config, input.invite, moment.now),
  );
  const passwordHash = await hashPassword(input.password);
  return db.write(ACCOUNTS_LOCK, async (tx) => {
    const invite = await checkInvite(tx, config, input.invite, moment.now);
    const user = await createAccount(tx, { ...input, passwordHash });
    // Making the first account has removed its code already.
    if (invite && !user.isAdmin) await useInvite(tx, invite, user.id, moment.now);
    return user;
  });
}
