import sql from 'sql-template-tag';
import { conflict, HttpError, notFound } from '../../runtime/errors.ts';
import { pace } from '../../runtime/pace.ts';
import type { Change } from '../../store/change.ts';
import { readSteps, type Step } from '../../store/undo-journal.ts';
import { quoted } from '../../text/strings.ts';
import { cannotUndo } from './errors.ts';
import {
  deletedBefore,
  removeListIfUnused,
  restorePlace,
  takeBackDeletion,
  takeBackRestoring,
} from './lists.ts';
import { removeSectionIfUnused, restoreSection } from './sections.ts';
import { undoTodos } from './todos.ts';

interface StoredChange {
  id: number;
  summary: string;
  undoneAt: number | null;
}

/** Of `changes c`: one of its todos or lists has been deleted for good since, so it can never be undone. */
const isBeyondUndo = sql`exists (
  select 1 from change_steps s where s.change_id = c.id and (
    (s.subject = 'todo' and not exists (select 1 from todos where id = s.subject_id)
      and coalesce(s.previous, '') not like '%"removed":true}')
    or (s.subject = 'list' and s.previous is not null
      and not exists (select 1 from lists where id = s.subject_id))))`;

async function findChange({ tx, userId }: Change, id: number | undefined): Promise<StoredChange> {
  const [stored] = await tx.query<StoredChange>(sql`
    select id, summary, undone_at as "undoneAt" from changes c
    where user_id = ${userId} and ${id === undefined ? sql`undone_at is null and not ${isBeyondUndo}` : sql`id = ${id}`}
    order by id desc limit 1`);
  if (!stored)
    throw id === undefined ? new HttpError(404, 'There is nothing to undo.') : notFound('change');
  if (stored.undoneAt !== null) throw conflict('That change has been undone already.');
  return stored;
}

/** Takes back a change whole, or refuses. Without an id it is the user's last that still stands. */
export async function undo(change: Change, id: number | undefined): Promise<void> {
  const { tx } = change;
  const stored = await findChange(change, id);
  change.journalled = false;
  change.summary = `Undone: ${stored.summary}`;
  const stepsOf = (subject: Step['subject']): Promise<Step[]> =>
    readSteps(tx, stored.id, subject, 0, 1_000_000);
  const [lists, sections] = [await stepsOf('list'), await stepsOf('section')];
  // What holds todos comes back before them, and goes after them.
  for (const step of lists) {
    if (step.previous && !deletedBefore(step)) await takeBackDeletion(change, step.id);
    await change.note(step.id, step);
  }
  for (const step of await stepsOf('place')) await restorePlace(change, step);
  for (const step of sections) if (step.previous) await restoreSection(change, stored.id, step);
  const count = await undoTodos(change, stored.id);
  for (const step of sections.filter(({ previous }) => !previous)) {
    const used = await removeSectionIfUnused(change, stored.id, step);
    if (used && count === 0) throw cannotUndo(`the section ${quoted(used)} has been used since`);
    await pace();
  }
  for (const step of lists) {
    if (!step.previous) await removeListIfUnused(change, step.id);
    else if (deletedBefore(step)) await takeBackRestoring(change, step);
  }
  await tx.query(sql`update changes set undone_at = ${change.now} where id = ${stored.id}`);
}
