import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from 'koa';
import sql from 'sql-template-tag';
import type { Transaction } from '../../database/database.ts';
import { isBackground } from '../../http/request-headers.ts';
import type { Services } from '../../http/services.ts';
import type { SessionData } from '../../http/session.ts';
import { loggable } from '../../runtime/log.ts';
import { currentUserOf, userColumns, type UserRow } from '../../store/users.ts';
import { digest } from '../../text/secrets.ts';
import { seal, unseal } from './session-encryption.ts';

export const ANONYMOUS_SESSION_MS = 3_600_000;

interface SessionRow extends UserRow {
  userId: number | null;
  sealed: string | null;
  seenAt: number;
}

/** koa-session's store. One statement finds the session and its user. */
export class SessionStore {
  readonly #services: Services;

  constructor(services: Services) {
    this.#services = services;
  }

  /** The session's row, and whether it has ended. */
  async find(id: string): Promise<(SessionRow & { ended: boolean }) | undefined> {
    const { db, clock, config } = this.#services;
    const [row] = await db.query<SessionRow>(sql`
      select s.user_id as "userId", s.sealed, s.seen_at as "seenAt", ${userColumns}
      from sessions s left join users u on u.id = s.user_id where s.id_hash = ${digest(id)}`);
    const life = row?.userId ? config.sessionIdleMs : ANONYMOUS_SESSION_MS;
    return row && Object.assign(row, { ended: clock() - row.seenAt >= life });
  }

  async get(
    id: string,
    _maxAge: number,
    { ctx }: { ctx?: Context },
  ): Promise<SessionData | undefined> {
    const row = await this.find(id);
    if (!row || !ctx) return undefined;
    if (row.ended) {
      ctx.state.endedUserId = row.userId;
      return undefined;
    }
    ctx.state.storedSessionId = id;
    if (row.userId) {
      ctx.state.login = { user: currentUserOf(row), via: 'session', readOnly: false };
      await this.#noteVisit(ctx, id, row.seenAt);
    }
    return { userId: row.userId, ...(row.sealed && unseal(row.sealed, id)) };
  }

  async set(
    id: string,
    data: SessionData,
    _maxAge: number,
    { ctx }: { ctx?: Context },
  ): Promise<void> {
    const { userId = null, notice, draft } = data;
    const sealed = notice || draft ? seal({ notice, draft }, id) : null;
    const now = this.#services.clock();
    // A session that was loaded is only ever updated, so a slow request cannot undo a logout.
    const isNew = ctx?.state.storedSessionId !== id;
    const statement = isNew
      ? sql`insert into sessions (id_hash, user_id, sealed, seen_at)
            values (${digest(id)}, ${userId}, ${sealed}, ${now})`
      : sql`update sessions set sealed = ${sealed}, seen_at = ${now} where id_hash = ${digest(id)}`;
    if (ctx) ctx.state.storedSessionId = id;
    if (isNew && userId) await this.#services.db.write('rows', (tx) => tx.query(statement));
    else await this.#writeIfFree((tx) => tx.query(statement));
  }

  async destroy(id: string, { ctx }: { ctx?: Context }): Promise<void> {
    if (ctx?.state.storedSessionId !== id) return;
    await this.#services.db.write('rows', async (tx) => {
      await tx.query(sql`delete from sessions where id_hash = ${digest(id)}`);
      const userId = ctx.state.login?.user.id;
      if (userId) tx.signal({ kind: 'loggedOut', userIds: [userId] });
    });
  }

  /** Moves the idle time on, and renews the cookie, now and then instead of at every request. */
  async #noteVisit(ctx: Context, id: string, seenAt: number): Promise<void> {
    const { clock, config } = this.#services;
    const isDue = clock() - seenAt >= Math.min(config.sessionIdleMs / 10, 3_600_000);
    if (!isDue || isBackground(ctx) || ctx.path === '/events') return;
    ctx.state.renewCookie = true;
    await this.#writeIfFree((tx) =>
      tx.query(sql`update sessions set seen_at = ${clock()} where id_hash = ${digest(id)}`),
    );
  }

  /** A notice or a last-seen time is not worth failing a request for, or waiting out an import. */
  async #writeIfFree(work: (tx: Transaction) => Promise<unknown>): Promise<void> {
    const { db, log } = this.#services;
    const written = db.write('rows', work).catch((error: unknown) => {
      log.warn({ error: loggable(error) }, 'a session could not be saved');
    });
    await Promise.race([written, sleep(250, undefined, { ref: false })]);
  }
}
