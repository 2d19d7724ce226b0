import type { Context } from 'koa';
import type { Notice, RejectedForm } from '../pages/page.ts';

/** A form that was sent after its login had ended, kept until its author is back. */
export interface KeptDraft extends RejectedForm {
  page: string;
  authorId: number;
  expiresAt: number;
}

export interface SessionData {
  userId?: number | null;
  notice?: Notice;
  draft?: KeptDraft;
}

/** koa-session does not export the type of its session. */
interface Session {
  isNew: boolean;
  regenerate(): Promise<void>;
  manuallyCommit(): Promise<void>;
}

export function sessionOf(ctx: Context): Session & SessionData {
  return ctx.session as Session & SessionData;
}
