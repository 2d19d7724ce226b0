import sql, { raw } from 'sql-template-tag';
import { z } from 'zod';
import { changed } from '../../http/answers.ts';
import { id, optional, parse } from '../../http/input.ts';
import type { AppRequest } from '../../http/request.ts';
import { Routes } from '../../http/routes.ts';
import { undoable } from '../../http/undoable.ts';
import { undo } from './actions.ts';

export const undoRoutes = new Routes();

const undoInput = z.object({ changeId: optional(id('changeId')) });

/** An undo can take away the very todo or list whose page it was asked from. */
async function isPageGone({ db, returnTo }: AppRequest): Promise<boolean> {
  const [, table, recordId] = /^\/(todos|lists)\/(\d{1,15})\b/.exec(returnTo ?? '') ?? [];
  if (!table) return false;
  const rows = await db.query(
    sql`select 1 from ${raw(table)} where id = ${Number(recordId)} and deleted_at is null`,
  );
  return rows.length === 0;
}

undoRoutes.post('/undo', async (request) => {
  const { changeId } = parse(undoInput, request.body);
  const { message } = await undoable(request, (change) => undo(change, changeId), { isLong: true });
  return changed({ message, location: '/todos', ignoreReturnTo: await isPageGone(request) });
});
