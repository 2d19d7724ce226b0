// Taking back what a change did to lists, their sections and their places.
import sql from 'sql-template-tag';
import { List, LIST_NAME_LENGTH, MOST_SECTIONS } from '../../../entities/list.ts';
import { conflict, Refusal } from '../../runtime/errors.ts';
import type { Change } from '../../store/change.ts';
import type { Step } from '../../store/journal.ts';
import { checkMayEdit, type ListRow, type MyLists } from '../../store/lists.ts';
import { type SectionRow, sectionsOf, storeSection } from '../../store/sections.ts';
import { firstCharacters, quoted } from '../../text/phrases.ts';

export function cannotUndo(reason: string): Refusal {
  return conflict(`This cannot be undone: ${reason}.`);
}

function ownList(change: Change, id: number): ListRow {
  const list = change.lists.find(id);
  if (list) return list;
  throw new Refusal(404, 'This cannot be undone: its list is no longer shared with you.');
}

export function editableList(change: Change, id: number): ListRow {
  return checkMayEdit(ownList(change, id));
}

/** The user may have made another list of its name since. */
function freeName(lists: MyLists, name: string): string {
  if (lists.named(name)?.role !== 'owner') return name;
  for (let count = 2; ; count += 1) {
    const numbered = `${firstCharacters(name, LIST_NAME_LENGTH - 8)} (${count})`;
    if (!lists.named(numbered)) return numbered;
  }
}

export async function restoreList(change: Change, id: number): Promise<void> {
  const { lists, tx } = change;
  const row = editableList(change, id);
  row.deletedAt = null;
  lists.toManage(id);
  const list = await tx.em.findOneOrFail(List, id);
  list.restore();
  list.name = freeName(lists, row.name);
  if (list.name !== row.name) change.summary += ` It is now called ${quoted(list.name)}.`;
  await tx.em.flush();
}

/** A list that the change made goes too, unless it has since got other todos, members or an owner. */
export async function removeListIfUnused({ tx, lists }: Change, id: number): Promise<void> {
  if (lists.find(id)?.role !== 'owner') return;
  await tx.query(sql`
    delete from lists where id = ${id}
      and not exists (select 1 from tallies where list_id = ${id} and open + done + trashed > 0)
      and (select count(*) from memberships where list_id = ${id}) = 1`);
}

export async function restorePlace(change: Change, step: Step): Promise<void> {
  const { position, movedTo } = step.previous as { position: string; movedTo: string };
  const list = ownList(change, step.id);
  if (list.position !== movedTo) throw cannotUndo(`${quoted(list.name)} has been moved since`);
  await change.tx.query(sql`
    update memberships set position = ${position} where user_id = ${change.userId} and list_id = ${step.id}`);
  await change.noteOwn(step);
}

export async function restoreSection(change: Change, entryId: number, step: Step): Promise<void> {
  const previous = step.previous as SectionRow & { removed?: true };
  const sections = await sectionsOf(change.tx, [editableList(change, previous.listId).id]);
  if (previous.removed && sections.length >= MOST_SECTIONS)
    throw cannotUndo('the list has no room for another section');
  if (!previous.removed && sections.find(({ id }) => id === step.id)?.changeId !== entryId)
    throw cannotUndo(`the section ${quoted(previous.name)} has been changed since`);
  await storeSection(change.tx, previous);
  await change.note(previous.listId, step);
}

/** A section that the change made goes, unless it has been used since. Gives the name of one that stays. */
export async function removeSectionIfUnused(
  change: Change,
  entryId: number,
  step: Step,
): Promise<string | undefined> {
  const [section] = await change.tx.query<{ list_id: number; name: string; used: number }>(sql`
    select list_id, name, case when change_id = ${entryId} then open + done else 1 end as used
    from sections where id = ${step.id}`);
  if (!section) return undefined;
  editableList(change, section.list_id);
  if (section.used > 0) return section.name;
  await change.tx.query(sql`delete from sections where id = ${step.id}`);
  await change.note(section.list_id, step);
  return undefined;
}
