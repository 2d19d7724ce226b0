import { LIMITS, SUBTODO_WEIGHT } from '../../../entities/todo-values.ts';
import { quoted } from '../../text/strings.ts';
import type { Entry, Order, Warning } from './entry.ts';
import { itemsIn, type Packed } from './spool.ts';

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

/** An entry that has a parent or is one, by its place in the file. */
interface Link extends Pick<Entry, 'line' | 'parent' | 'order'> {
  at: number;
}

const inFile = ({ file = 0 }: Entry, name: string | undefined): string | undefined =>
  name && `${file} ${name}`;

/** The children of each, and under `undefined` those whose parent is not in the file. */
function linksIn(entries: Packed<Entry>): Map<Link | undefined, Link[]> {
  const named = new Set<string | undefined>();
  for (const [entry] of itemsIn(entries)) if (entry.parent) named.add(inFile(entry, entry.parent));
  const [byKey, byTitle, links] = [
    new Map<unknown, Link>(),
    new Map<unknown, Link>(),
    [] as Link[],
  ];
  for (const [entry, at] of named.size > 0 ? itemsIn(entries) : []) {
    const [key, title] = [inFile(entry, entry.key), inFile(entry, entry.title)];
    if (!entry.parent && !named.has(key) && !named.has(title)) continue;
    const link = { at, line: entry.line, parent: inFile(entry, entry.parent), order: entry.order };
    links.push(link);
    if (named.has(key) && !byKey.has(key)) byKey.set(key, link);
    // A spreadsheet may name a parent by its title.
    if (named.has(title) && !byTitle.has(title)) byTitle.set(title, link);
  }
  return Map.groupBy(links, ({ parent }) => byKey.get(parent) ?? byTitle.get(parent));
}

/** For each head, the places and depths of all under it. One that is under itself heads a family. */
function outlinesIn(
  entries: Packed<Entry>,
  warnings: Warning[],
): { steps: Map<number, [number, number][]>; under: Set<number> } {
  const [children, steps, under] = [
    linksIn(entries),
    new Map<number, [number, number][]>(),
    new Set<number>(),
  ];
  const isPlaced = ({ at }: Link): boolean => steps.has(at) || under.has(at);
  function gather(head: Link): void {
    if (isPlaced(head)) return;
    if (head.parent)
      warnings.push({
        line: head.line,
        message: 'Its parent task is not in the file, so it is a todo of its own.',
      });
    const own: [number, number][] = [];
    for (let waiting = [{ link: head, depth: 0 }], next; (next = waiting.pop());) {
      const { link, depth } = next;
      if (isPlaced(link)) continue;
      if (depth === 0) steps.set(link.at, own);
      else under.add(link.at);
      if (depth > 0) own.push([link.at, depth]);
      const below = children.get(link)?.toSorted((a, b) => compareOrders(a.order, b.order)) ?? [];
      for (const child of below.reverse()) waiting.push({ link: child, depth: depth + 1 });
    }
  }
  for (const head of children.get(undefined) ?? []) gather(head);
  for (const link of [...children.values()]
    .flat()
    .filter((each) => !isPlaced(each))
    .sort((a, b) => a.at - b.at))
    gather(link);
  return { steps, under };
}

/** A child may come before its parent, or long after. Only such entries are held, until their family is whole. */
export function* familiesOf(entries: Packed<Entry>, warnings: Warning[]): Generator<Family> {
  const { steps, under } = outlinesIn(entries, warnings);
  const held = new Map<number, Entry>();
  function take(at: number): Entry {
    const entry = held.get(at)!;
    held.delete(at);
    return entry;
  }
  function stepAt([at, depth]: [number, number]): Step {
    const entry = take(at);
    if (depth === LIMITS.depth + 1) {
      const message = `${quoted(entry.title)} is more than ${LIMITS.depth} levels deep. It and all under it stand at the last level.`;
      warnings.push({ line: entry.line, message });
    }
    return Object.assign(entry, { depth: Math.min(depth, LIMITS.depth) });
  }
  let [next, last]: [number, number | undefined] = [0, undefined];
  for (const [entry, at] of itemsIn(entries)) {
    held.set(at, entry);
    for (; next <= at; [next, last] = [next + 1, undefined]) {
      if (under.has(next)) continue;
      const own = steps.get(next) ?? [];
      last ??= own.reduce((most, [place]) => Math.max(most, place), next);
      if (last > at) break;
      yield { head: take(next), steps: own.map(stepAt) };
    }
  }
}

/** About how costly a family is to store, for `inBatches`. */
export function weightOf({ head, steps }: Family): number {
  const weigh = ({ title, description = '', labels = [] }: Entry): number =>
    description.length + title.length + SUBTODO_WEIGHT * labels.length;
  return steps.reduce((sum, step) => sum + SUBTODO_WEIGHT + weigh(step), weigh(head));
}
