// Most apps move a todo to another list by deleting it here and uploading it there, in either order.
// Tasks.org and DAVx5 give it a new UID, so it is known only by its title and its time of creation.
import { headOf } from '../../../entities/family.ts';
import type { Todo } from '../../../entities/todo.ts';
import { DAY_MS } from '../../calendar/days.ts';
import { isSameDue } from '../../calendar/due.ts';
import { creationOf } from '../../formats/caldav/creation.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import { isSameRule } from '../../formats/ics/rule.ts';
import { laterUploads, type Namesake, trashedNamesakes } from '../../store/caldav/lookups.ts';
import type { Change } from '../../store/change.ts';
import { copyComments } from '../../store/comments.ts';
import { idsOf } from '../../store/lists.ts';
import { indexTodos } from '../../store/search-index.ts';
import { inherit } from './inherit.ts';

const otherLists = ({ lists }: Change, listId: number): number[] =>
  idsOf(lists.editable).filter((id) => id !== listId);

/** The occurrences of a repeat can share a title and a second of creation, but not a day. */
function likeliest(found: Namesake[], dueDay: string | null | undefined): number | undefined {
  return (found.find((each) => each.dueDay === (dueDay ?? null)) ?? found[0])?.id;
}

/** The todo that an upload moves, if the app has deleted it from its old list already. */
export async function deletedForMove(
  change: Change,
  listId: number,
  { title, due, createdAt }: Upload,
): Promise<number | undefined> {
  if (createdAt === undefined) return undefined;
  const lists = otherLists(change, listId);
  const found = await trashedNamesakes(change.tx, lists, title, change.now - DAY_MS);
  return likeliest(
    found.filter((each) => creationOf(each) === createdAt),
    due?.day,
  );
}

/** The todo that an app has uploaded to another list in the place of one that it now deletes. */
export async function uploadedForMove(change: Change, todo: Todo): Promise<Todo | undefined> {
  const found = await laterUploads(change.tx, otherLists(change, todo.listId), todo);
  const createdAt = creationOf(todo.toState());
  const id = likeliest(
    found.filter((each) => each.uid === todo.uid || creationOf(each) === createdAt),
    todo.dueDay,
  );
  return id ? change.todo(id) : undefined;
}

/** Saves the change too. The original keeps all that it had, so that Undo gives it back whole. */
export async function finishMove(change: Change, original: Todo, moved: Todo): Promise<void> {
  const { tx, userId } = change;
  inherit(moved, original, userId);
  const [was, is] = [original.series, moved.series];
  if (was && is) {
    const isUnchanged =
      isSameDue(original.due!, moved.due!) && isSameRule(was.rule, is.rule, 'COUNT');
    moved.repeatAs(isUnchanged ? was : { ...is, from: was.from });
  }
  if (original.commentCount > 0)
    moved.commentCount += await copyComments(tx, original.id, moved.id, await change.journalId());
  await change.save();
  if (original.commentCount > 0) await indexTodos(tx, [moved, headOf(moved)]);
}
