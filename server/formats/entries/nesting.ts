import { SUBTODO_WEIGHT } from '../../../entities/todo-row.ts';
import type { Entry, Warning } from './entry.ts';

/** A todo, and all the entries under it at any depth, in reading order. */
export interface Family {
  head: Entry;
  steps: Entry[];
}

/** A child may come before its parent. One whose parent is missing, or is its own child, heads a family. */
export function familiesOf(entries: Entry[], warnings: Warning[]): Family[] {
  const byKey = new Map<string | undefined, Entry>();
  for (const entry of entries) if (entry.key && !byKey.has(entry.key)) byKey.set(entry.key, entry);
  // A spreadsheet may name a parent by its title.
  const named = new Set(entries.map(({ parent }) => parent));
  for (const entry of entries)
    if (entry.title && named.has(entry.title) && !byKey.has(entry.title))
      byKey.set(entry.title, entry);
  const children = Map.groupBy(entries, (entry) => byKey.get(entry.parent));
  const placed = new Set<Entry>();
  const families: Family[] = [];
  function gather(head: Entry): void {
    if (placed.has(head)) return;
    if (head.parent)
      warnings.push({
        line: head.line,
        message: 'Its parent task is not in the file, so it is a todo of its own.',
      });
    const steps: Entry[] = [];
    for (let waiting = [head], next; (next = waiting.pop());) {
      if (placed.has(next)) continue;
      placed.add(next);
      if (next !== head) steps.push(next);
      for (const child of children.get(next)?.toReversed() ?? []) waiting.push(child);
    }
    families.push({ head, steps });
  }
  for (const head of children.get(undefined) ?? []) gather(head);
  if (placed.size < entries.length) for (const entry of entries) gather(entry);
  return families;
}

/** About how costly a family is to store, for `inBatches`. */
export function weightOf({ head, steps }: Family): number {
  const labels = head.labels?.length ?? 0;
  return (
    (head.description?.length ?? 0) + head.title.length + SUBTODO_WEIGHT * (steps.length + labels)
  );
}
