// An app sends what its user did one task at a time, in any order. These keep a repeat and its family the
// same, whichever comes first.
import { above } from '../../../entities/family.ts';
import { handOverChildren, nextAfter } from '../../../entities/todo-copies.ts';
import type { Todo } from '../../../entities/todo.ts';
import { passTurn } from '../../../entities/turns.ts';
import { isSameDue } from '../../calendar/due.ts';
import type { Upload } from '../../formats/caldav/read.ts';
import { isSameRule } from '../../formats/ics/rule.ts';
import { uploadedRepeatIds } from '../../store/caldav/lookups.ts';
import type { Change } from '../../store/change.ts';
import { inherit } from './inherit.ts';

/** Before a repeat is ticked: if the app has sent a next occurrence of its own, that one is the next. */
export async function adoptNext(change: Change, todo: Todo): Promise<void> {
  const { repeat, due, nextId, status } = todo;
  const next = status === 'incomplete' && !nextId && nextAfter(todo, change.made);
  if (!next || !repeat || !due) return;
  const twin = (await change.todos(await uploadedRepeatIds(change.tx, todo))).find(
    (other) =>
      other.parent === todo.parent &&
      isSameRule(other.repeat!, repeat, 'COUNT') &&
      // After an overdue occurrence, Ticklist skips the dates that have passed, and a client may not.
      (isSameDue(other.due!, next.due) ||
        (other.dueDay! > due.day && other.dueDay! < next.due.day)),
  );
  if (!twin) return;
  todo.nextId = twin.id;
  inherit(twin, todo, change.userId);
  twin.repeatAs(next.series);
  if (!twin.parent) twin.moveTo(todo.listId, todo.sectionId, todo.position);
  passTurn(twin);
  handOverChildren(todo, twin, change.now);
}

/**
 * When Tasks.org moves a repeat on, it unticks all that is under it. That includes the earlier occurrences
 * of a subtodo that repeats by itself, which must stay done.
 */
export function isUntickedInPassing(todo: Todo, upload: Upload): boolean {
  return (
    upload.isFromTasksOrg &&
    upload.completedAt === null &&
    todo.status === 'complete' &&
    Boolean(todo.repeat && todo.nextId) &&
    above(todo).some(({ repeat, status }) => repeat && status === 'incomplete')
  );
}
