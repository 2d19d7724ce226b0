// Taking back what a change did to lists, and to their places in the sidebar.
import sql from 'sql-template-tag';
import { List, LIST_NAME_LENGTH } from '../../../entities/list.ts';
import type { Change } from '../../store/change.ts';
import type { Step } from '../../store/journal.ts';
import type { MyLists } from '../../store/lists.ts';
import { signalMembers } from '../../store/members.ts';
import { firstCharacters, quoted } from '../../text/phrases.ts';
import { cannotUndo, editableList, ownList } from './refusals.ts';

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
  list.name = freeName(lists, row.storedName);
  if (list.name !== row.storedName) change.summary += ` It is now called ${quoted(list.name)}.`;
  await tx.em.flush();
}

/** A list that the change made goes too, unless it has since got other todos, members or an owner. */
export async function removeListIfUnused({ tx, lists }: Change, id: number): Promise<void> {
  if (lists.find(id)?.role !== 'owner') return;
  // Afterwards it has no members to tell.
  await signalMembers(tx, [id]);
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
