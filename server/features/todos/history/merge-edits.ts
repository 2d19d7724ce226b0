import { isDeepStrictEqual } from 'node:util';
import type { Changes } from '../../../../entities/event.ts';
import type { EventRow } from '../../../store/activity.ts';

const TOGETHER_MS = 5 * 60_000;

/** A move between lists stays by itself, as its two sides may have different readers. */
const isPlainEdit = ({ type, changes }: EventRow): boolean =>
  type === 'todo.updated' && !changes.listId;

function continues(later: EventRow, earlier: EventRow): boolean {
  return (
    isPlainEdit(later) &&
    isPlainEdit(earlier) &&
    later.todoId === earlier.todoId &&
    later.userId === earlier.userId &&
    later.at - earlier.at <= TOGETHER_MS
  );
}

function joined(later: Changes, earlier: Changes): Changes {
  const all = Object.entries({ ...earlier, ...later }).map(([name, { from, to }]) => {
    return [name, { from: earlier[name] ? earlier[name].from : from, to }] as const;
  });
  // An event holds only the start of a long description, so two that look alike may differ.
  const differs = all.filter(
    ([name, { from, to }]) => !isDeepStrictEqual(from, to) || (name === 'description' && to),
  );
  return Object.fromEntries(differs);
}

/**
 * One person's edits of a todo, with nothing between them and within a few minutes, read as one.
 * The items are the newest first.
 */
export function mergeEdits<Item extends { event?: EventRow; isBulk?: boolean }>(
  items: Item[],
): Item[] {
  const merged: Item[] = [];
  for (const item of items) {
    const last = merged.at(-1);
    const [later, earlier] = [last, item].map((each) => !each?.isBulk && each?.event);
    if (last && later && earlier && continues(later, earlier))
      last.event = { ...later, changes: joined(later.changes, earlier.changes) };
    else merged.push({ ...item });
  }
  return merged;
}
