import { nameKey } from '../../text/fold.ts';
import type { NamedSection } from './entry.ts';
import { fitListName } from './fitting.ts';
import { compareOrders, type Family } from './nesting.ts';

/** Each section of a file once, in order: those that it names by themselves, then those of its todos. */
export function sectionsIn(named: NamedSection[], families: Family[]): NamedSection[] {
  const used = families
    .map(({ head }) => head)
    .filter(({ section }) => section)
    .sort((a, b) => compareOrders(a.sectionOrder, b.sectionOrder));
  const all = [
    ...named.map(({ list = '', name }) => ({ list: fitListName(list), name: fitListName(name) })),
    ...used.map(({ list = '', section = '' }) => ({ list, name: section })),
  ].filter(({ name }) => name);
  const alike = Map.groupBy(all, ({ list, name }) => `${nameKey(list)}\n${nameKey(name)}`);
  return [...alike.values()].map(([first]) => first!);
}
