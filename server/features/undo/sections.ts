// Taking back what a change did to sections.
import sql from 'sql-template-tag';
import { MOST_SECTIONS } from '../../../entities/list.ts';
import type { Change } from '../../store/change.ts';
import { type SectionRow, sectionsOf, storeSection } from '../../store/sections.ts';
import type { Step } from '../../store/undo-journal.ts';
import { quoted } from '../../text/strings.ts';
import { cannotUndo, editableList } from './errors.ts';

export async function restoreSection(change: Change, changeId: number, step: Step): Promise<void> {
  const previous = step.previous as SectionRow & { removed?: true };
  const sections = await sectionsOf(change.tx, [editableList(change, previous.listId).id]);
  if (previous.removed && sections.length >= MOST_SECTIONS)
    throw cannotUndo('the list has no room for another section');
  if (!previous.removed && sections.find(({ id }) => id === step.id)?.changeId !== changeId)
    throw cannotUndo(`the section ${quoted(previous.name)} has been changed since`);
  await storeSection(change.tx, previous);
  await change.note(previous.listId, step);
}

/** A section that the change made goes, unless it has been used since. Gives the name of one that stays. */
export async function removeSectionIfUnused(
  change: Change,
  changeId: number,
  step: Step,
): Promise<string | undefined> {
  const [section] = await change.tx.query<{ list_id: number; name: string; used: number }>(sql`
    select list_id, name, case when change_id = ${changeId} then open + done else 1 end as used
    from sections where id = ${step.id}`);
  if (!section) return undefined;
  editableList(change, section.list_id);
  if (section.used > 0) return section.name;
  await change.tx.query(sql`delete from sections where id = ${step.id}`);
  await change.note(section.list_id, step);
  return undefined;
}
