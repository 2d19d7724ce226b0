import sql from 'sql-template-tag';
import { Membership, type Role } from '../../../entities/membership.ts';
import { DAY_MS, isoInstant } from '../../calendar/days.ts';
import type { Moment } from '../../calendar/due.ts';
import { instantInWords } from '../../calendar/format.ts';
import type { Reader, Transaction } from '../../database/database.ts';
import type { AppRequest } from '../../http/request.ts';
import type { Services } from '../../http/services.ts';
import { absoluteUrl } from '../../http/urls.ts';
import { forbidden, HttpError, notFound } from '../../runtime/errors.ts';
import { signalMembers } from '../../store/members.ts';
import { unnamedAdmin } from '../../store/users.ts';
import { digest, newSecret } from '../../text/secrets.ts';
import { countAttempt } from './rate-limits.ts';

const LIFE_MS = 7 * DAY_MS;

/** To the site, to a list, or to both. */
export interface Invite {
  id: number;
  listId: number | null;
  listName: string | null;
  role: Role | null;
  inviter: string | null;
  allowsSignup: number;
  usedBy: number | null;
}

interface Terms {
  createdBy: number;
  allowsSignup: boolean;
  listId?: number;
  role?: Role;
}

async function insertInvite(
  tx: Transaction,
  terms: Terms,
  now: number,
): Promise<{ id: number; code: string }> {
  const code = newSecret();
  const { createdBy, listId = null, role = null, allowsSignup } = terms;
  const [row] = await tx.query<{ id: number }>(sql`
    insert into invites (code_hash, created_by, list_id, role, allows_signup, expires_at)
    values (${digest(code)}, ${createdBy}, ${listId}, ${role}, ${Number(allowsSignup)}, ${now + LIFE_MS})
    returning id`);
  return { id: row!.id, code };
}

/** What is made before the first account would outlast it, in the hands of whoever had the port. */
export function requireAccount({ user }: AppRequest): void {
  if (user.name === null) throw forbidden('Create an account first.');
}

/** `check` runs in the transaction, and gives the list's terms for an invite to one. */
export async function createInvite(
  request: AppRequest,
  check: (tx: Transaction) => Promise<Pick<Terms, 'listId' | 'role'>> = async () => ({}),
): Promise<{ id: number; code: string; url: string; role?: Role; expiresAt: string | null }> {
  const { ctx, config, db, user, moment } = request;
  requireAccount(request);
  await countAttempt(request, 'invites', String(user.id));
  return db.write({ userId: user.id }, async (tx) => {
    const { listId, role } = await check(tx);
    const terms = { listId, role, createdBy: user.id, allowsSignup: user.isAdmin };
    const { id, code } = await insertInvite(tx, terms, moment.now);
    const url = absoluteUrl(ctx, config, listId ? `/join/${code}` : `/signup?invite=${code}`);
    return { id, code, url, role, expiresAt: isoInstant(moment.now + LIFE_MS) };
  });
}

/** The code for the first sign-up, on a server that other machines can reach. */
export async function setupCode({ config, db, clock }: Services): Promise<string | undefined> {
  if (!config.exposed || !(await unnamedAdmin(db))) return undefined;
  return db.write('rows', async (tx) => {
    const admin = await unnamedAdmin(tx);
    const terms = admin && { createdBy: admin.id, allowsSignup: true };
    return terms && (await insertInvite(tx, terms, clock())).code;
  });
}

/** Of `invites i`: its maker may still invite. To a list that is its owner, and to the site the admin. */
const makerIsAdmin = sql`exists (select 1 from users where id = i.created_by and role = 'admin')`;
const makerMayInvite = sql`(case when i.list_id is null then ${makerIsAdmin} else exists (
  select 1 from memberships where list_id = i.list_id and user_id = i.created_by and role = 'owner') end)`;

/** After a role is handed on. Otherwise its maker's invites would work again if it came back. */
export async function endLapsedInvites(tx: Transaction): Promise<void> {
  await tx.query(sql`delete from invites as i where used_by is null and not ${makerMayInvite}`);
  await tx.query(
    sql`update invites as i set allows_signup = 0 where allows_signup = 1 and not ${makerIsAdmin}`,
  );
}

/** An invite that has not expired. It may have been used. */
export async function findInvite(
  db: Reader,
  code: string,
  now: number,
): Promise<Invite | undefined> {
  const [invite] = await db.query<Invite>(sql`
    select i.id, i.list_id as "listId", l.name as "listName", i.role, u.name as inviter,
      case when ${makerIsAdmin} then i.allows_signup else 0 end as "allowsSignup", i.used_by as "usedBy"
    from invites i join users u on u.id = i.created_by left join lists l on l.id = i.list_id
    where i.code_hash = ${digest(code)} and i.expires_at > ${now} and l.deleted_at is null
      and (i.used_by is not null or ${makerMayInvite})`);
  return invite;
}

export function unknownInvite(): HttpError {
  return new HttpError(404, 'That invitation is wrong, used or out of date. Ask for a new link.');
}

export async function useInvite(
  tx: Transaction,
  { id, listId, role }: Invite,
  userId: number,
): Promise<void> {
  // Of two people who follow one link at once, only the first changes the row.
  const used = await tx.query(
    sql`update invites set used_by = ${userId} where id = ${id} and used_by is null returning id`,
  );
  if (used.length === 0) throw unknownInvite();
  if (!listId || !role) return;
  tx.em.create(Membership, { user: userId, list: listId, role });
  await tx.em.flush();
  await signalMembers(tx, [listId]);
}

export interface OpenInvite {
  id: number;
  role: Role | null;
  expiresAt: number;
}

/** The unused invites to a list, or with null, those to the site alone. */
export function openInvites(db: Reader, listId: number | null, now: number): Promise<OpenInvite[]> {
  return db.query(sql`
    select id, role, expires_at as "expiresAt" from invites i
    where coalesce(list_id, 0) = ${listId ?? 0} and used_by is null and expires_at > ${now}
      and ${makerMayInvite} order by id`);
}

export function inviteJson({ id, role, expiresAt }: OpenInvite): object {
  return { id, role: role ?? undefined, expiresAt: isoInstant(expiresAt) };
}

export function presentInvite(invite: OpenInvite, moment: Moment): object {
  return { ...invite, ends: instantInWords(invite.expiresAt, moment) };
}

export async function revokeInvite(
  tx: Transaction,
  listId: number | null,
  id: number,
): Promise<void> {
  const revoked = await tx.query(
    sql`delete from invites where id = ${id} and coalesce(list_id, 0) = ${listId ?? 0} returning id`,
  );
  if (revoked.length === 0) throw notFound('invite');
}
