// In a list with a section that completes, a top todo is done exactly when it stands in that section.
// `Change` sees to it on saving, so it holds whichever client or action has moved or ticked the todo.
import { NO_SECTION } from '../../entities/todo-values.ts';
import type { Todo } from '../../entities/todo.ts';
import { tick, type Ticking, untick } from './complete.ts';
import type { MyLists } from './lists.ts';
import type { Tracked } from './todo-diff.ts';

const DECIDING = ['status', 'listId', 'sectionId', 'parentId', 'deletedAt'] as const;

/** The top todos that have been added, moved or ticked in a list with such a section, and its id. */
function concerned(tracked: Tracked, lists: MyLists): [Todo, number][] {
  return [...tracked].flatMap(([todo, before]): [Todo, number][] => {
    const doneId = lists.find(todo.listId)?.doneSectionId;
    if (!doneId || todo.parent || todo.deletedAt) return [];
    const isChanged = DECIDING.some((name) => (todo[name] ?? null) !== before?.state[name]);
    return isChanged ? [[todo, doneId]] : [];
  });
}

/** A move into the section completes a todo, and a move to another section of the list reopens it. */
async function followMoves(change: Ticking, tracked: Tracked, lists: MyLists): Promise<void> {
  const [arrived, left]: [Todo[], Todo[]] = [[], []];
  for (const [todo, doneId] of concerned(tracked, lists)) {
    const before = tracked.get(todo)?.state;
    const [wasIn, isIn] = [before?.sectionId === doneId, todo.sectionId === doneId];
    if (wasIn && !isIn) left.push(todo);
    // A copy of a done todo is open, and has only started out beside its original.
    if (wasIn || !isIn || (!before && todo.openSectionId !== null)) continue;
    const isFromThisList = before?.listId === todo.listId;
    // Marking another section moves the done todos on, and they still know where they came from.
    if (before?.status !== 'complete' || !isFromThisList)
      todo.openSectionId = isFromThisList ? before.sectionId : NO_SECTION;
    // Done todos are shown by when they were done, so the position is free to remember its old place.
    if (isFromThisList && !before.headId) todo.position = before.position;
    arrived.push(todo);
  }
  await tick(change, arrived);
  await untick(change, left);
}

export async function settleDoneSections(
  change: Ticking,
  tracked: Tracked,
  lists: MyLists,
): Promise<void> {
  await followMoves(change, tracked, lists);
  for (const [todo, doneId] of concerned(tracked, lists)) {
    if (todo.status === 'complete') todo.enterDoneSection(doneId);
    else todo.leaveDoneSection(doneId);
  }
}
