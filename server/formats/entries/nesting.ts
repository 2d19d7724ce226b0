import { LIMITS, SUBTODO_WEIGHT } from '../../../entities/todo-row.ts';
import { quoted } from '../../text/phrases.ts';
import type { Entry, Order, Warning } from './entry.ts';

/** A todo, and all the entries under it at any depth, in outline order. */
export interface Family {
  head: Entry;
  steps: Step[];
}

export type Step = Entry & { depth: number };

/** Those with no order come last. A sort by this keeps the file's order among equals. */
export function compareOrders(a: Order | undefined, b: Order | undefined): number {
  const rank = (order: Order | undefined): number =>
    typeof order === 'string' ? (order ? 0 : 2) : order === undefined ? 2 : 1;
  return rank(a) - rank(b) || (a === b || rank(a) === 2 ? 0 : a! < b! ? -1 : 1);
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
    const steps: Step[] = [];
    for (let waiting = [{ entry: head, depth: 0 }], next; (next = waiting.pop());) {
      const { entry, depth } = next;
      if (placed.has(entry)) continue;
      placed.add(entry);
      if (depth > 0) steps.push(Object.assign(entry, { depth: Math.min(depth, LIMITS.depth) }));
      if (depth === LIMITS.depth + 1) {
        const message = `${quoted(entry.title)} is more than ${LIMITS.depth} levels deep. It and all under it stand at the last level.`;
        warnings.push({ line: entry.line, message });
      }
      const own = children.get(entry)?.toSorted((a, b) => compareOrders(a.order, b.order)) ?? [];
      for (const child of own.reverse()) waiting.push({ entry: child, depth: depth + 1 });
    }
    families.push({ head, steps });
  }
  for (const head of children.get(undefined) ?? []) gather(head);
  if (placed.size < entries.length) for (const entry of entries) gather(entry);
  return families;
}

/** About how costly a family is to store, for `inBatches`. */
export function weightOf({ head, steps }: Family): number {
  const weigh = ({ title, description = '', labels = [] }: Entry): number =>
    description.length + title.length + SUBTODO_WEIGHT * labels.length;
  return steps.reduce((sum, step) => sum + SUBTODO_WEIGHT + weigh(step), weigh(head));
}
